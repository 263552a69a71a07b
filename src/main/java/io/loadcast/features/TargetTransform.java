package io.loadcast.features;

import java.util.List;
import java.util.stream.Stream;

/** What a learner sees of a window, and what its output is added to. */
interface TargetTransform {
  SeriesState series();

  /** The scaled load that a learner's output is added to. */
  double anchor(int origin, int target);

  /** The inputs that come from the load. */
  List<Input> loadInputs();

  /** What a learner is to give. */
  default double change(int origin, int target) {
    return series().reading(target) - anchor(origin, target);
  }

  default List<Input> inputs() {
    return Stream.of(DriverInputs.of(series()), CalendarInputs.of(series()), loadInputs())
        .flatMap(List::stream)
        .toList();
  }
}
