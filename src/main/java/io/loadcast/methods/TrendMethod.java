package io.loadcast.methods;

import static io.loadcast.learn.rolling.TrendPredictor.LEAST_WINDOW;
import static io.loadcast.learn.rolling.TrendPredictor.MOST_WINDOW;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.learn.rolling.TrendPredictor;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/** The {@link TrendPredictor} as a model of the catalogue. */
final class TrendMethod implements RollingMethod {
  private static final String NAME = "trend";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Cheng's trend-observation predictor: a few steps ahead from a few readings, untrained";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole("window", "4", LEAST_WINDOW, MOST_WINDOW, "Readings to extrapolate"));
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Trend trend = new Trend(task.settings().whole("window"), task.horizon());
    trend.fed(history);
    return trend;
  }

  @Override
  public Predictor restore(State state, Task task) {
    return new Trend(state.integer("window", LEAST_WINDOW, MOST_WINDOW), task.horizon());
  }

  private record Trend(int window, int horizon) implements Predictor {
    TrendPredictor fed(LoadSeries history) {
      return RollingMethod.fed(new TrendPredictor(window), history, NAME);
    }

    @Override
    public MemberForecasts predict(LoadSeries history) {
      return MemberForecasts.of(RollingMethod.forecasts(fed(history), horizon));
    }

    @Override
    public List<String> unmetConditions(LoadSeries history) {
      return horizon <= window || window == LEAST_WINDOW
          ? List.of()
          : List.of(
              "The trend model extends a curve through "
                  + window
                  + " readings, which strays far over "
                  + horizon
                  + " steps unless the load is very smooth. Give a shorter horizon.");
    }

    @Override
    public State state() {
      return State.builder().put("window", window).build();
    }
  }
}
