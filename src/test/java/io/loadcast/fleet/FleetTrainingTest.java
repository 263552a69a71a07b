package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Messages;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTrainingTest {
  private static final NamedForecaster NAIVE = Forecasters.named("naive").withTotal("all");
  private static final List<LoadSeries> MEMBERS =
      IntStream.range(0, 4)
          .mapToObj(k -> Synthetic.load(Step.days(1), 120, 0, k).named("s" + k))
          .toList();

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private void train(
      Path zip,
      List<LoadSeries> members,
      NamedForecaster forecaster,
      Consumer<SeriesForecast> each) {
    Messages heard = new Messages();
    forecaster
        .withListener(heard)
        .train(Fleet.of(members), List.of(80.0), Horizon.usual(), zip, each);
    notices.addAll(heard.notices());
  }

  /** Stops a run of the first three series, once all of them are fitted. */
  private Path interrupted() {
    Path zip = folder.resolve("fleet.zip");
    Consumer<SeriesForecast> stop =
        result -> {
          if (result.name().equals("s2")) {
            throw new CancellationException();
          }
        };
    assertThrows(CancellationException.class, () -> train(zip, MEMBERS.subList(0, 3), NAIVE, stop));
    assertFalse(Files.exists(zip));
    return zip;
  }

  @Test
  void aResumedRunFitsOnlyTheRestAndWritesTheSameZip() throws IOException {
    Path zip = interrupted();
    train(zip, MEMBERS, NAIVE, result -> {});
    assertTrue(notices.toString().contains("3 of the 4 models"), notices.toString());
    assertFalse(Files.exists(folder.resolve("fleet.zip.parts")));
    train(folder.resolve("whole.zip"), MEMBERS, NAIVE, result -> {});
    assertEquals(-1, Files.mismatch(zip, folder.resolve("whole.zip")));
  }

  @Test
  void aSeriesWhoseDataChangedIsFittedAgain() {
    Path zip = interrupted();
    List<LoadSeries> changed = new ArrayList<>(MEMBERS);
    changed.set(1, MEMBERS.get(3).named("s1"));
    train(zip, changed, NAIVE, result -> {});
    assertTrue(notices.toString().contains("2 of the 4 models"), notices.toString());
  }

  @Test
  void otherSettingsReuseNothing() {
    train(interrupted(), MEMBERS, NAIVE.with("season", 3), result -> {});
    assertFalse(notices.toString().contains("reused"), notices.toString());
  }
}
