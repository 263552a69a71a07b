package io.loadcast.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.Listener;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.Listeners;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** The library in someone else's process, where it must leave no trace. */
@EnabledOnOs(OS.LINUX)
class GoodGuestTest {
  /** With a heap that is all there from the start, whatever the process gains is native. */
  private static final List<String> FIXED_HEAP =
      List.of(
          "-Xms96m",
          "-Xmx96m",
          "-XX:+AlwaysPreTouch",
          "--enable-native-access=ALL-UNNAMED",
          "-Dsun.misc.unsafe.memory.access=allow");

  @Test
  void printsNothingChangesNoSettingAndDoesNotGrow() throws Exception {
    ChildJvm.Ended ended = ChildJvm.run(ChildJvm.of(FIXED_HEAP, Host.class));
    assertEquals(new ChildJvm.Ended(0, "", ""), ended);
  }

  static final class Host {
    private static final int FORECASTS = 10_000;

    /**
     * Compiled code and the allocator's slack; a kilobyte lost in each forecast would exceed it.
     */
    private static final long MOST_KILOBYTES = 8_000;

    public static void main(String[] args) throws IOException {
      Nd4j.getRandom().setSeed(99);
      LoadSeries history = Synthetic.load(Step.months(1), 60, 3, 1);
      requireNoGrowth(Forecasters.named("parallel").with("members", 1), Device.CPU, history);
      requireNoGrowth(Forecasters.named("grnn"), Device.CPU_PORTABLE, history);
      requireWordOfThePlainLoops();
      assertEquals(DataType.FLOAT, Nd4j.dataType());
      assertEquals(DataType.FLOAT, Nd4j.defaultFloatingPointType());
      assertEquals(99, Nd4j.getRandom().getSeed());
    }

    private static void requireNoGrowth(
        NamedForecaster forecaster, Device device, LoadSeries history) throws IOException {
      ForecastModel model =
          forecaster.withCompute(new Compute(device, 1)).fit(history, Horizon.steps(1));
      forecast(model, history, FORECASTS / 10);
      long before = residentKilobytes();
      forecast(model, history, FORECASTS);
      long growth = residentKilobytes() - before;
      assertTrue(growth < MOST_KILOBYTES, model.name() + " grew by " + growth + " kB");
    }

    /** This JVM was started without the Vector API. */
    private static void requireWordOfThePlainLoops() {
      List<String> heard = new ArrayList<>();
      Listener listener = Listeners.noting(heard);
      Forecasters.named("rbf")
          .with("rows", 20)
          .withListener(listener)
          .fit(Synthetic.load(Step.hours(1), 6000, 1, 1), Horizon.steps(1));
      assertTrue(heard.toString().contains("--add-modules jdk.incubator.vector"), heard.toString());
    }

    private static void forecast(ForecastModel model, LoadSeries history, int times) {
      for (int i = 0; i < times; i++) {
        model.forecast(history);
      }
    }

    private static long residentKilobytes() throws IOException {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    }
  }
}
