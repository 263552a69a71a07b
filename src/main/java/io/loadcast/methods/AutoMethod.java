package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.Weighing;
import io.loadcast.core.InputException;
import io.loadcast.export.ExportGraph;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.SeasonalRepeat;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The default model, which chooses its method from the step and the length of the history. */
final class AutoMethod implements Method {
  /** Networks need this many days of readings, and this many readings, to beat repeating them. */
  private static final int FEWEST_DAYS = 10;

  private static final int FEWEST_READINGS = 35;

  /** The pretrained networks need so many: two days to compare, and one to test the bands on. */
  private static final int FEWEST_PRETRAINED_DAYS = 3;

  /** A horizon is refused if it is over this many steps, and also this many times the readings. */
  private static final int LONG_HORIZON = 30_000;

  private static final int MOST_HORIZON_MULTIPLE = 10;

  /** The methods to choose from. A zip records the name. */
  private enum Choice {
    SHORT_TERM,
    LONG_TERM,
    PRETRAINED,
    NAIVE;

    private Method method() {
      return switch (this) {
        case SHORT_TERM -> new ShortTermMethod();
        case LONG_TERM -> new LongTermMethod();
        case PRETRAINED -> new PretrainedMethod();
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
  public List<Method> candidates(LoadSeries history, Task task) {
    Step step = history.step();
    if (step.inDays() <= 1
        && history.readings() < Math.max(FEWEST_READINGS, step.stepsIn(FEWEST_DAYS))) {
      return fallbacks(history);
    }
    long most = Math.max(LONG_HORIZON, (long) MOST_HORIZON_MULTIPLE * history.readings());
    if (task.horizon() > most) {
      throw new InputException(
          "%s: a horizon of %d steps is too far beyond the %d readings of history. The most for auto is %d times the readings, or %d steps if that is more. Give a shorter horizon or a longer history."
              .formatted(
                  history.name(),
                  task.horizon(),
                  history.readings(),
                  MOST_HORIZON_MULTIPLE,
                  LONG_HORIZON));
    }
    // A history that is long enough for networks may still be too broken by gaps.
    return step.inDays() > 1
        ? List.of(new Chosen(Choice.LONG_TERM, 0))
        : Stream.concat(Stream.of(new Chosen(Choice.SHORT_TERM, 0)), fallbacks(history).stream())
            .toList();
  }

  private static List<Method> fallbacks(LoadSeries history) {
    Step step = history.step();
    Method naive = new Chosen(Choice.NAIVE, season(history));
    return step.isIntraday() && history.readings() >= step.stepsIn(FEWEST_PRETRAINED_DAYS)
        ? List.of(new Chosen(Choice.PRETRAINED, 0), naive)
        : List.of(naive);
  }

  /** The longest cycle that leaves some of the history over to calibrate bands on. */
  private static int season(LoadSeries history) {
    int week = history.step().season();
    int day = history.step().stepsIn(1);
    int span =
        history.size()
            - IntStream.range(0, history.size())
                .filter(i -> !Double.isNaN(history.load(i)))
                .min()
                .orElse(0);
    return span > week + day ? week : span >= day ? day : 1;
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    return candidates(history, task).get(0).fit(history, task);
  }

  @Override
  public Predictor restore(State state, Task task) {
    Choice choice = state.choice("method", Choice.class);
    return new Labelled(choice, choice.method().restore(state.child("fit"), task));
  }

  /** One choice as a method of its own. {@code season} is for the naive one. */
  private record Chosen(Choice choice, int season) implements Method {
    @Override
    public String name() {
      return "auto";
    }

    @Override
    public String summary() {
      return choice.method().summary();
    }

    @Override
    public List<Setting> settings() {
      return choice.method().settings();
    }

    @Override
    public boolean canOverfit() {
      return choice.method().canOverfit();
    }

    @Override
    public int testedSteps(LoadSeries history, int horizon) {
      return choice.method().testedSteps(history, horizon);
    }

    @Override
    public Predictor fit(LoadSeries history, Task task) {
      if (choice == Choice.PRETRAINED) {
        task.listener()
            .notice(
                "The history is too short to train on, so auto falls back to networks that were trained on synthetic load.");
      }
      if (choice != Choice.NAIVE) {
        return new Labelled(choice, choice.method().fit(history, task));
      }
      String repeated =
          season == 1 ? "reading" : season == history.step().season() ? "week" : "day";
      task.listener()
          .notice(
              "The history is too short for networks, so auto falls back to naive, and repeats the last "
                  + repeated
                  + ".");
      return new Labelled(choice, new SeasonalRepeat(season, task.horizon()));
    }

    @Override
    public Predictor restore(State state, Task task) {
      return new AutoMethod().restore(state, task);
    }
  }

  /** A predictor that saves which choice made it. */
  private record Labelled(Choice choice, Predictor inner) implements Predictor {
    @Override
    public MemberForecasts predict(LoadSeries history) {
      return inner.predict(history);
    }

    @Override
    public List<MemberForecasts> predict(LoadSeries history, int[] origins) {
      return inner.predict(history, origins);
    }

    @Override
    public List<MemberForecasts> hindcast(LoadSeries history, int[] origins) {
      return inner.hindcast(history, origins);
    }

    @Override
    public double[] weights() {
      return inner.weights();
    }

    @Override
    public double worthOfWeights() {
      return inner.worthOfWeights();
    }

    @Override
    public Predictor weighed(Weighing.Result result) {
      return new Labelled(choice, inner.weighed(result));
    }

    @Override
    public Optional<Predictor> continuedOn(List<LoadSeries> set, Task task) {
      return inner.continuedOn(set, task).map(next -> new Labelled(choice, next));
    }

    @Override
    public List<Table> describe() {
      return inner.describe();
    }

    @Override
    public Optional<ExportGraph> exportGraph() {
      return inner.exportGraph();
    }

    @Override
    public State state() {
      return State.builder().put("method", choice).put("fit", inner.state()).build();
    }
  }
}
