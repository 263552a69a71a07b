package io.loadcast.methods;

import io.loadcast.methods.longterm.Combination;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/** What {@code auto} does for steps longer than a day. It has no settings and reads none. */
final class LongTermMethod implements Method {
  private static final int TESTED_YEARS = 4;
  private static final int TESTED_ANNUAL_STEPS = 20;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Smoothing, theta and ARIMA, weighed on the end of the history";
  }

  @Override
  public List<Setting> settings() {
    return List.of();
  }

  @Override
  public boolean canOverfit() {
    // Nothing is estimated but by filtering, which never sees past an origin.
    return false;
  }

  @Override
  public int testedSteps(LoadSeries history, int horizon) {
    int size = history.size();
    int season = history.step().season();
    int span = season > 1 ? TESTED_YEARS * season : TESTED_ANNUAL_STEPS;
    // Errors made before one season was seen say little of those to come.
    return size - Math.max(Math.max(size - span, size / 3), size > season * 5 / 4 ? season : 1);
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    return Combination.fit(history, task);
  }

  @Override
  public Predictor restore(State state, Task task) {
    return Combination.restore(state, task);
  }
}
