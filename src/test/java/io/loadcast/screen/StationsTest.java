package io.loadcast.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.series.Driver;
import io.loadcast.series.Step;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StationsTest {
  private static Driver station(String name, int size, IntToDoubleFunction value) {
    return Driver.knownAhead(
        name, Driver.Kind.TEMPERATURE, IntStream.range(0, size).mapToDouble(value).toArray());
  }

  @Test
  void aStationThatEndsEarlyGoesOnFromOneThatFollowsIt() {
    Driver own = station("own", 40, Math::sin);
    Driver near = station("near", 50, i -> 3 + 2 * Math.sin(i));
    Driver far = station("far", 60, i -> Math.cos(3 * i));
    Driver filled = Stations.filled(own, List.of(own, near, far), Step.days(1));
    assertEquals(Math.sin(45), filled.value(45), 1e-9);
    assertEquals(Double.NaN, filled.value(55));
  }
}
