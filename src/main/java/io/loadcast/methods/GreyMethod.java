package io.loadcast.methods;

import static io.loadcast.learn.rolling.GreyPredictor.LEAST_WINDOW;
import static io.loadcast.learn.rolling.GreyPredictor.MOST_WINDOW;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.learn.rolling.GreyPredictor;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/** The {@link GreyPredictor} as a model of the catalogue. */
final class GreyMethod implements RollingMethod {
  private static final String NAME = "grey";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "The grey model GM(1,1): steady growth or decay from four readings or more, untrained";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole("window", "4", LEAST_WINDOW, MOST_WINDOW, "Readings to fit the curve to"),
        Setting.number("alpha", "0.5", 0, 1, "Weight of the newer of two running sums"));
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Settings settings = task.settings();
    Grey grey = new Grey(settings.whole("window"), settings.number("alpha"), task.horizon());
    grey.fed(history);
    return grey;
  }

  @Override
  public Predictor restore(State state, Task task) {
    double alpha = state.number("alpha");
    State.require(alpha >= 0 && alpha <= 1, "alpha");
    return new Grey(state.integer("window", LEAST_WINDOW, MOST_WINDOW), alpha, task.horizon());
  }

  private record Grey(int window, double alpha, int horizon) implements Predictor {
    GreyPredictor fed(LoadSeries history) {
      return RollingMethod.fed(new GreyPredictor(window, alpha), history, NAME);
    }

    @Override
    public MemberForecasts predict(LoadSeries history) {
      return MemberForecasts.of(RollingMethod.forecasts(fed(history), horizon));
    }

    @Override
    public List<String> unmetConditions(LoadSeries history) {
      return fed(history).warnings();
    }

    @Override
    public State state() {
      return State.builder().put("window", window).put("alpha", alpha).build();
    }
  }
}
