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
