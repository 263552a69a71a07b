package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.compute.Compute;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import io.loadcast.tuning.Constants;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PooledSampleTest {
  @ParameterizedTest
  @CsvSource({"180, 0", "400, 4"})
  void theTimeOfYearIsAnInputOnlyOnceTheYearHasBeenSeen(int days, long waves) {
    TrainingSet rows =
        TrainingSet.pooled(
            List.of(Synthetic.load(Step.days(1), days, 1, 0)),
            new FeatureRequest("pooled", 1, Constants.CURRENT),
            List.of(),
            1000,
            0,
            Compute.cpu());
    assertEquals(
        waves,
        InputGroup.slots(rows.features().groups()).stream()
            .filter(slot -> slot.name().contains("sine of year"))
            .count());
  }
}
