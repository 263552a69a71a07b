package io.loadcast.methods;

import io.loadcast.io.table.Kind;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.SeasonalRepeat;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/** The seasonal naive forecast, which every other model has to beat. */
final class NaiveMethod implements Method {
  @Override
  public String name() {
    return "naive";
  }

  @Override
  public String summary() {
    return "The load at the same time a week earlier; for weeks, months and quarters, a year earlier";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole(
            "season", Setting.AUTO, 1, 1_000_000, "Steps that repeat; 1 repeats the last reading"));
  }

  @Override
  public DriverUse driverUse(Settings settings) {
    return DriverUse.NONE;
  }

  @Override
  public Kind kind() {
    return Kind.BENCHMARK;
  }

  @Override
  public boolean canOverfit() {
    return false;
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    SeasonalRepeat repeat =
        new SeasonalRepeat(
            task.settings().whole("season", history.step().season()), task.horizon());
    repeat.requireSeason(history);
    return repeat;
  }

  @Override
  public Predictor restore(State state, Task task) {
    return new SeasonalRepeat(state.integer("season", 1, 1_000_000), task.horizon());
  }
}
