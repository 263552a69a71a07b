package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.State;
import io.loadcast.series.LoadSeries;
import java.util.List;

/** The default model, which chooses its method from the data. */
final class AutoMethod implements Method {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "The default; the seasonal naive forecast";
  }

  @Override
  public List<Setting> settings() {
    return List.of();
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Method naive = new NaiveMethod();
    return naive.fit(history, task.with(Settings.standard(naive)));
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    return new NaiveMethod().restore(state, horizon, compute);
  }
}
