package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StationWeightsTest {
  private static final LoadSeries TOWN = Synthetic.load(Step.days(1), 500, 0, 3);

  private static Driver station(String name, double offset, double noise) {
    Random random = new Random(name.hashCode());
    return Driver.knownAhead(
        name,
        Driver.Kind.TEMPERATURE,
        Arrays.stream(TOWN.drivers().get(0).values())
            .map(value -> value + offset + noise * random.nextGaussian())
            .toArray());
  }

  @Test
  void theStationThatTheLoadFollowsWeighsMostAndADaysHighStaysApart() {
    LoadSeries history =
        TOWN.withDrivers(
            List.of(
                station("airport", 0, 2),
                station("town", 1, 0),
                station("hill", -1, 2),
                station("high", 7, 0)));
    FeatureRequest request = new FeatureRequest("auto", 1, Constants.CURRENT);
    FeatureSet features = TrainingSet.lagged(history, request, List.of()).features();
    assertEquals(Set.of("airport", "town", "hill"), features.stations().keySet());
    assertEquals(0.85, features.stations().getOrDefault("town", 0.0), 0.1);
    assertArrayEquals(
        features.query(history).inputs(),
        FeatureSet.restore(features.state(), request).query(history).inputs());
  }
}
