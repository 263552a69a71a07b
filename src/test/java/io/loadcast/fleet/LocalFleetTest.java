package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalFleetTest {

  private static FleetRun fleet(int count, int threads) {
    LoadSeries one = Synthetic.load(Step.days(1), 3, 0, 0);
    List<LoadSeries> members = IntStream.range(0, count).mapToObj(i -> one.named("s" + i)).toList();
    return new FleetRun(Fleet.of(members), Compute.cpu().withThreads(threads), Listener.SILENT);
  }

  @Test
  void seriesRunAtOnceWithinOneBudgetOfThreads() {
    Phaser meeting = new Phaser(3);
    List<Integer> shares = new ArrayList<>();
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () ->
            fleet(6, 3)
                .run(
                    (series, share, listener) -> {
                      meeting.arriveAndAwaitAdvance();
                      return share.threads();
                    },
                    shares::add));
    assertEquals(List.of(3, 3, 3, 3, 3, 3), shares);
  }

  @Test
  void resultsComeInOrderAndOnlyAFewAreHeld() {
    AtomicInteger started = new AtomicInteger();
    List<String> names = new ArrayList<>();
    FleetRun fleet = fleet(500, 2);
    fleet.run(
        (series, share, listener) -> {
          started.incrementAndGet();
          return series.name();
        },
        name -> {
          assertTrue(started.get() - names.size() <= 16);
          names.add(name);
        });
    assertEquals(fleet.fleet().names(), names);
  }

  @Test
  void bothBadInputAndAFaultStayWithTheirSeries() {
    List<String> names = new ArrayList<>();
    FleetRun run = fleet(3, 2);
    run.run(
        (series, share, listener) ->
            switch (series.name()) {
              case "s0" -> throw new InputException("too short");
              case "s1" -> throw new ArithmeticException();
              default -> series.name();
            },
        names::add);
    assertEquals(List.of("s2"), names);
    assertEquals("too short", run.failures().get("s0"));
    assertTrue(run.failures().get("s1").startsWith("a fault in Loadcast"));
  }

  @Test
  void aFullDiskEndsTheRun() {
    Fleet.Job<String> job =
        (series, share, listener) -> {
          throw new Fleet.Fatal(new InputException("full"));
        };
    FleetRun run = fleet(3, 2);
    assertThrows(Fleet.Fatal.class, () -> run.run(job, name -> {}));
    assertEquals(Map.of(), run.failures());
  }
}
