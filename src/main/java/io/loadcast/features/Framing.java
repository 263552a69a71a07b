package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;
import java.util.Optional;

/**
 * Turns a series into rows for a learner with one output, and that output back into load. A row is
 * one lead from one origin. A framing holds the scaling of its training data, and is immutable.
 */
@Internal
public interface Framing {
  /**
   * Lags that suit the step, the calendar and the drivers, for a target that follows growth.
   *
   * @param model the name to give in errors
   * @param branches empty for the usual ones: weather, calendar and, as the hub, past load
   */
  static Framed lagged(String model, LoadSeries history, int horizon, List<Branch> branches) {
    return LaggedFraming.of(model, history, horizon, branches, false);
  }

  /** The same with lags of what the load did beyond a regression on calendar and weather. */
  static Framed beyondBaseline(
      String model, LoadSeries history, int horizon, List<Branch> branches) {
    return LaggedFraming.of(model, history, horizon, branches, true);
  }

  /** The thesis's: one period's columns predict the load of the same period a season later. */
  static Framed samePeriod(String model, LoadSeries history, int horizon, List<Branch> branches) {
    return SamePeriodFraming.of(model, history, horizon, branches);
  }

  /** The framing that {@link #state()} saved. */
  static Framing restore(String model, State state, int horizon) {
    return switch (state.text("kind")) {
      case LaggedFraming.KIND -> LaggedFraming.restore(model, state, horizon);
      case SamePeriodFraming.KIND -> SamePeriodFraming.restore(model, state, horizon);
      default -> throw State.damaged("kind");
    };
  }

  /** The branches, the hub last. A row holds their inputs one after another. */
  List<Group> groups();

  /** The number of inputs in a row. */
  default int width() {
    return groups().stream().mapToInt(Group::size).sum();
  }

  /** The inputs for a forecast from the end of a history. */
  Query query(LoadSeries history);

  /** The forecasts that were due on so many days before that, if it has a way to make them. */
  default Optional<Review> review(LoadSeries history, int days) {
    return Optional.empty();
  }

  State state();
}
