package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.models.longterm.Combination;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;

/** What {@code auto} does for steps longer than a day. It has no settings and reads none. */
final class LongTermMethod implements Method {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Smoothing, drift and yearly patterns, weighed on the end of the history";
  }

  @Override
  public List<Setting> settings() {
    return List.of();
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    return fitAndValidate(history, task).predictor();
  }

  @Override
  public Validation.Result fitAndValidate(LoadSeries history, Task task) {
    Combination.Fit fit = Combination.fit(history, task.horizon(), task.listener());
    return new Validation.Result(new Combined(fit.combination()), fit.heldOut());
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    return new Combined(Combination.restore(state, horizon));
  }

  private record Combined(Combination combination) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      return combination.forecast(history);
    }

    @Override
    public State state() {
      return combination.state();
    }

    @Override
    public List<Table> describe() {
      return List.of(combination.describe());
    }
  }
}
