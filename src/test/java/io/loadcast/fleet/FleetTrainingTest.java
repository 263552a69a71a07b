package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Listeners;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTrainingTest {
  private static final Recipe NAIVE = new Recipe("naive", Map.of(), Map.of(), 0, "", List.of());
  private static final List<LoadSeries> MEMBERS =
      IntStream.range(0, 4)
          .mapToObj(k -> Synthetic.load(Step.days(1), 120, 0, k).named("s" + k))
          .toList();

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private void train(Path zip, List<LoadSeries> members, Recipe recipe, Consumer<Outlook> each) {
    Listener listener = Listeners.noting(notices);
    Fleet fleet =
        LocalFleet.of(members, ReadOptions.defaults(), Compute.cpu(), listener, (name, why) -> {});
    new FleetTraining(zip, recipe).run(fleet, "all", each, listener);
  }

  /** Stops a run of the first three series, once all of them are fitted. */
  private Path interrupted() {
    Path zip = folder.resolve("fleet.zip");
    Consumer<Outlook> stop =
        outlook -> {
          if (outlook.name().equals("s2")) {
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
    train(zip, MEMBERS, NAIVE, outlook -> {});
    assertTrue(notices.toString().contains("3 of the 4 models"), notices.toString());
    assertFalse(Files.exists(folder.resolve("fleet.zip.parts")));
    train(folder.resolve("whole.zip"), MEMBERS, NAIVE, outlook -> {});
    assertEquals(-1, Files.mismatch(zip, folder.resolve("whole.zip")));
  }

  @Test
  void aSeriesWhoseDataChangedIsFittedAgain() {
    Path zip = interrupted();
    List<LoadSeries> changed = new ArrayList<>(MEMBERS);
    changed.set(1, MEMBERS.get(3).named("s1"));
    train(zip, changed, NAIVE, outlook -> {});
    assertTrue(notices.toString().contains("2 of the 4 models"), notices.toString());
  }

  @Test
  void otherSettingsReuseNothing() {
    train(
        interrupted(),
        MEMBERS,
        new Recipe("naive", Map.of(), Map.of(), 0, "3", List.of()),
        outlook -> {});
    assertFalse(notices.toString().contains("reused"), notices.toString());
  }
}
