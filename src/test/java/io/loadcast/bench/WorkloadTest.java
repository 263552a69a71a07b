package io.loadcast.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.optim.Iteration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkloadTest {
  @Test
  void theNetworksHaveTheirDocumentedWeights() {
    assertEquals(
        List.of(253, 1025, 2396),
        Workload.all().subList(0, 3).stream()
            .map(w -> ((TrainingWorkload) w.definition).topology().weights())
            .toList());
  }

  @Test
  void trainingTakesEveryStepAndFitsToTheNoise() {
    List<Integer> steps = new ArrayList<>();
    for (Workload workload : Workload.all().subList(0, 3)) {
      List<Iteration> heard = new ArrayList<>();
      double rmse =
          ((TrainingWorkload) workload.definition)
              .prepare(36, heard::add)
              .applyAsDouble(Compute.cpu());
      assertTrue(workload != Workload.LM_THESIS || rmse < 0.05, workload + ": " + rmse);
      assertTrue(heard.stream().allMatch(step -> step.gamma() > 0), "Every step is Bayesian");
      steps.add(heard.size());
    }
    assertEquals(List.of(200, 10, 3), steps);
  }

  @Test
  void everyPooledMemberTakesEveryStep() {
    PooledWorkload pooled = (PooledWorkload) Workload.LM_POOLED.definition;
    assertEquals(1112, pooled.topology().weights());
    AtomicInteger steps = new AtomicInteger();
    pooled.prepare(60, step -> steps.incrementAndGet()).applyAsDouble(Compute.cpu());
    assertEquals(3 * 5, steps.get());
  }

  @Test
  void aDevicePaysFromWhereItStaysAhead() {
    NavigableMap<Integer, Timing> cpu = timings(1, 2, 4, 8);
    assertEquals(new BreakEven(30, 4), BreakEven.of(cpu, timings(0.5, 3, 3, 2)));
    assertEquals(new BreakEven(null, 0.5), BreakEven.of(cpu, timings(0.5, 1, 2, 16)));
  }

  private static NavigableMap<Integer, Timing> timings(double... seconds) {
    NavigableMap<Integer, Timing> bySize = new TreeMap<>();
    for (double each : seconds) {
      bySize.put(10 * (bySize.size() + 1), new Timing(each, 0));
    }
    return bySize;
  }

  @Test
  void aSweepIncludesTheUsualSize() {
    Workload.all().forEach(w -> assertTrue(w.sizes(true).containsAll(w.sizes(false))));
  }

  @Test
  void aFailureInADevicesProcessComesBackAsItsReason() {
    Compute portable = new Compute(Device.CPU_PORTABLE, 1);
    int search = Workload.all().indexOf(Workload.GRNN_SEARCH);
    String reason =
        assertThrows(InputException.class, () -> Measurement.TIME.on(portable, search, 1, 0))
            .getMessage();
    assertTrue(reason.contains("Give one pattern or more"), reason);
  }
}
