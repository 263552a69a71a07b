package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StaticInputsTest {
  private static LoadSeries described(String type, String area) {
    return Synthetic.load(Step.days(1), 3, 0, 0)
        .withAttributes(Map.of("Type", type, "Floor area", area));
  }

  @Test
  void aNumberIsOneInputAndEachSharedWordIsAFlag() {
    List<LoadSeries> set =
        List.of(described("Shop", "100"), described("shop", "2e3"), described("barn", ""));
    List<String> names = StaticInputs.names(set, List.of("type", "floorarea"));
    assertEquals(List.of("static: type = shop", "static: floorarea"), names);
    assertEquals(1, StaticInputs.value(names.get(0), set.get(0)));
    assertEquals(0, StaticInputs.value(names.get(0), described("never seen", "1")));
    assertEquals(Math.log(4000), StaticInputs.value(names.get(1), set.get(1)), 1e-6);
    assertEquals(Double.NaN, StaticInputs.value(names.get(1), set.get(2)));
  }
}
