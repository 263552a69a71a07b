package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns a series into rows for a learner with one output, and that output back into load. A row is
 * one lead from one origin. It holds what training settled, is saved, and is immutable. What it
 * works out from the series at hand is a {@link SeriesState}.
 */
@Internal
public interface FeatureSet {
  /**
   * Earlier origins at the same time of day as some later ones.
   *
   * @param byOrigin those of each later origin
   * @param others those that are not themselves among the later ones, rising
   * @param rows the first {@code leads} leads of each of the others
   */
  record Recent(int[][] byOrigin, int[] others, InputRows rows, int leads) {
    static int[] others(int[][] byOrigin, int[] later) {
      return Arrays.stream(byOrigin)
          .flatMapToInt(Arrays::stream)
          .filter(o -> Arrays.binarySearch(later, o) < 0)
          .sorted()
          .distinct()
          .toArray();
    }
  }

  /** The feature set that {@link #state()} saved. */
  static FeatureSet restore(State state, FeatureRequest request) {
    return switch (state.text("kind")) {
      case LaggedFeatures.KIND -> LaggedFeatures.restore(state, request);
      case SamePeriodFeatures.KIND -> SamePeriodFeatures.restore(state, request);
      case PooledFeatures.KIND -> PooledFeatures.restore(state, request);
      default -> throw State.damaged("kind");
    };
  }

  /** The branches, the hub last. A row holds their inputs one after another. */
  List<InputGroup> groups();

  /** The scaling of a learner's output. */
  Scaling target();

  /** The weight of each weather station in its temperature; empty unless several are combined. */
  default Map<String, Double> stations() {
    return Map.of();
  }

  /** The number of inputs in a row. */
  default int width() {
    return groups().stream().mapToInt(InputGroup::size).sum();
  }

  /**
   * Every lead from each origin in turn. No row reads load from its own origin on.
   *
   * @param origins sizes of history, rising
   */
  InputRows rows(LoadSeries history, int[] origins);

  /** Every lead from the end of a history. */
  default InputRows query(LoadSeries history) {
    return rows(history, new int[] {history.size()});
  }

  /** The forecasts that were due on so many days before each origin, if it can make them. */
  default Optional<Recent> recent(LoadSeries history, int[] origins, int days) {
    return Optional.empty();
  }

  State state();
}
