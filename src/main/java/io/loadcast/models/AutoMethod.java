package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.models.export.Wiring;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Optional;

/** The default model, which chooses its method from the step and the length of the history. */
final class AutoMethod implements Method {
  /** Networks need this many days of readings, and this many readings, to beat repeating them. */
  private static final int FEWEST_DAYS = 10;

  private static final int FEWEST_READINGS = 35;

  /** The methods to choose from. A zip records the name. */
  private enum Choice {
    SHORT_TERM,
    LONG_TERM,
    NAIVE;

    Method method() {
      return switch (this) {
        case SHORT_TERM -> new ShortTermMethod();
        case LONG_TERM -> new LongTermMethod();
        case NAIVE -> new NaiveMethod();
      };
    }
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "The default: a blend that suits the step and the history, weighed on its end";
  }

  @Override
  public List<Setting> settings() {
    return Choice.SHORT_TERM.method().settings();
  }

  @Override
  public boolean takesBranches() {
    return true;
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    return fitAndValidate(history, task).predictor();
  }

  @Override
  public Validation.Result fitAndValidate(LoadSeries history, Task task) {
    Step step = history.step();
    if (step.inDays() > 1) {
      return fitted(Choice.LONG_TERM, history, task);
    }
    if (history.readings() < Math.max(FEWEST_READINGS, step.stepsIn(FEWEST_DAYS))) {
      return repeating(history, task);
    }
    try {
      return fitted(Choice.SHORT_TERM, history, task);
    } catch (ShortHistoryException e) {
      // Long enough, but too broken by gaps.
      return repeating(history, task);
    }
  }

  /** The longest cycle that leaves some of the history over to calibrate bands on. */
  private static Validation.Result repeating(LoadSeries history, Task task) {
    int week = history.step().season();
    int day = history.step().stepsIn(1);
    int season = history.size() > week + day ? week : history.size() >= day ? day : 1;
    task.listener()
        .notice(
            "The history is too short for networks, so auto falls back to naive, and repeats the last "
                + (season == 1 ? "reading." : season == week ? "week." : "day."));
    Settings settings = Settings.standard(Choice.NAIVE.method()).with("season", "" + season);
    return fitted(Choice.NAIVE, history, task.with(settings));
  }

  private static Validation.Result fitted(Choice choice, LoadSeries history, Task task) {
    Validation.Result result = choice.method().fitAndValidate(history, task);
    return new Validation.Result(new Chosen(choice, result.predictor()), result.heldOut());
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    Choice choice = state.choice("method", Choice.class);
    return new Chosen(choice, choice.method().restore(state.child("fit"), horizon, compute));
  }

  private record Chosen(Choice choice, Predictor inner) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      return inner.predict(history);
    }

    @Override
    public Prediction assess(LoadSeries history) {
      return inner.assess(history);
    }

    @Override
    public Optional<Predictor> continuedOn(LoadSeries history, Task task) {
      return inner.continuedOn(history, task).map(next -> new Chosen(choice, next));
    }

    @Override
    public List<Table> describe() {
      return inner.describe();
    }

    @Override
    public List<String> warnings(LoadSeries history) {
      return inner.warnings(history);
    }

    @Override
    public Optional<Wiring> wiring() {
      return inner.wiring();
    }

    @Override
    public State state() {
      return State.builder().put("method", choice).put("fit", inner.state()).build();
    }
  }
}
