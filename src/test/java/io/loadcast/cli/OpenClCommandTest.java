package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.opencl.OpenClTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole models on an OpenCL device, which is PoCL where there is no GPU. */
@Tag("opencl")
class OpenClCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto --set members=1", "grnn"})
  void aModelForecastsAsOnTheCpuAndRecordsWhereItRan(String model) throws IOException {
    OpenClTools.needDriver();
    List<String> days = Files.readAllLines(Path.of("datasets/synthetic-hourly.csv"));
    Path data = Files.write(folder.resolve("load.csv"), days.subList(0, 1 + 24 * 21));
    Path zip = folder.resolve("model.zip");
    String command = "forecast --format csv --model " + model + " --device ";
    Cli onCpu = Cli.ok(Cli.words(command + "cpu", data));
    Cli onOpenCl = Cli.ok(Cli.words(command + "opencl", data, "--save", zip));
    double[] expected = forecast(onCpu);
    assertArrayEquals(expected, forecast(onOpenCl), 0.01 * expected[0]);
    assertFalse(onCpu.err().contains("The kernels ran on"), onCpu.err());
    assertTrue(onOpenCl.err().contains("The kernels ran on opencl ("), onOpenCl.err());
    assertTrue(Cli.ok("inspect", zip).out().contains("opencl ("));
  }

  private static double[] forecast(Cli run) {
    return run.rows().stream()
        .mapToDouble(row -> Double.parseDouble(row.get("forecast")))
        .toArray();
  }
}
