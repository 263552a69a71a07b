package io.loadcast.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkloadTest {
  @Test
  void theNetworksHaveTheirDocumentedWeights() {
    assertEquals(
        List.of(253, 1025, 2396),
        Workload.all().subList(0, 3).stream()
            .map(w -> ((Training) w.recipe).topology().weights())
            .toList());
  }

  @Test
  void trainingTakesEveryStepAndFitsToTheNoise() {
    Timing timing = Timing.of(Workload.LM_THESIS, 36, 1, Compute.cpu());
    assertTrue(timing.rmse() < 0.05, timing.toString());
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
        assertThrows(InputException.class, () -> Errand.TIME.on(portable, search, 1, 0))
            .getMessage();
    assertTrue(reason.contains("Give one pattern or more"), reason);
  }
}
