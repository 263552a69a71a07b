package io.loadcast.models.longterm;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.HeldOut;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted mean of the {@link Member}s. Each is tried from rolling origins at the end of the
 * training data, and its errors there move its weight from a prior. They move it only a little,
 * since a few years of errors say little about which member is best. Immutable.
 */
@Internal
public final class Combination {
  private static final int MOST_ORIGINS = 40;
  private static final int FEW_READINGS = 6;
  private static final double SEASONAL_YEARS = 4.0;
  private static final double ANNUAL_STEPS = 20.0;

  /** Weights fall as this power of the error, given errors without end. */
  private static final double SHARPNESS = 4.0;

  /** The prior weights count as this many years of errors. */
  private static final double PRIOR_YEARS = 4.0;

  private final int horizon;
  private final List<Member> members;
  private final double[] weights;
  private final double[] errors;
  private final Memory memory;

  /** A combination, and forecasts that it made of the training data from what came before them. */
  public record Fit(Combination combination, List<HeldOut> heldOut) {}

  private Combination(
      int horizon, List<Member> members, double[] weights, double[] errors, Memory memory) {
    this.horizon = horizon;
    this.members = members;
    this.weights = weights;
    this.errors = errors;
    this.memory = memory;
  }

  /** Fits to one reading or more, and says what a short history has cost. */
  public static Fit fit(LoadSeries training, int horizon, Listener listener) {
    LoadSeries history = usable(training);
    List<Outlook> outlooks =
        SmootherBank.outlooks(history, Scale.of(history.loads()), origins(history), horizon);
    Outlook last = outlooks.get(outlooks.size() - 1);
    List<Member> members = Arrays.stream(Member.values()).filter(m -> m.suits(last)).toList();
    List<Trial> trials = new ArrayList<>();
    List<HeldOut> heldOut = new ArrayList<>();
    for (Outlook outlook : outlooks.subList(0, outlooks.size() - 1)) {
      Trial trial = Trial.of(outlook, members);
      double[] actual = trial.actual(history);
      double[] forecast = trial.blend(weigh(members, trials, history.head(trial.origin())));
      if (Arrays.stream(actual).anyMatch(Double::isFinite)
          && Arrays.stream(forecast).allMatch(Double::isFinite)) {
        heldOut.add(
            new HeldOut(history.grid().startingAt(trial.origin()), forecast, actual, List.of()));
        trials.add(trial);
      }
    }
    noteFallback(history, last, members, listener);
    double[] errors = meanErrors(members.size(), trials, history);
    return new Fit(
        new Combination(
            horizon, members, weigh(members, trials, history), errors, Memory.of(history)),
        heldOut);
  }

  /** The recent history, from its first reading that has a place on the working scale. */
  private static LoadSeries usable(LoadSeries whole) {
    if (whole.readings() == 0) {
      throw new ShortHistoryException("auto", whole, 1);
    }
    LoadSeries history = Memory.recent(whole);
    Scale scale = Scale.of(history.loads());
    int first = 0;
    while (Double.isNaN(scale.apply(history.load(first)))) {
      first++;
    }
    return history.tail(history.size() - first);
  }

  /** The sizes of history to try the members from, rising, and then the whole. */
  private static List<Integer> origins(LoadSeries history) {
    int size = history.size();
    int season = history.step().season();
    int span = (int) (season > 1 ? SEASONAL_YEARS * season : ANNUAL_STEPS);
    // Errors made before one season was seen say little of those to come.
    int first = Math.max(Math.max(size - span, size / 3), size > season * 5 / 4 ? season : 1);
    int apart = Math.max(1, (size - first + MOST_ORIGINS - 1) / MOST_ORIGINS);
    return IntStream.rangeClosed(first, size).filter(t -> (size - t) % apart == 0).boxed().toList();
  }

  private static double[] weigh(List<Member> members, List<Trial> trials, LoadSeries known) {
    double year = Inputs.stepsInYear(known.step());
    double[] errors = meanErrors(members.size(), trials, known);
    double years =
        trials.isEmpty() ? 0 : (known.size() - trials.get(0).origin()) / Math.max(1, year);
    double power = SHARPNESS * years / (years + PRIOR_YEARS);
    double[] logs = new double[errors.length];
    for (int k = 0; k < logs.length; k++) {
      double evidence = Double.isNaN(errors[k]) ? 0 : -Math.log(errors[k] + 1e-9);
      logs[k] = Math.log(members.get(k).prior(year)) + power * evidence;
    }
    return Weights.softmax(logs);
  }

  private static double[] meanErrors(int members, List<Trial> trials, LoadSeries known) {
    return IntStream.range(0, members)
        .mapToDouble(
            k ->
                trials.stream()
                    .flatMapToDouble(trial -> Arrays.stream(trial.errors(k, known)))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  private static void noteFallback(
      LoadSeries history, Outlook outlook, List<Member> members, Listener listener) {
    if (outlook.year() >= 2 && !members.contains(Member.PATTERNS)) {
      listener.notice(
          "With under three years of history, auto falls back to "
              + String.join(", ", members.stream().map(Member::title).toList())
              + (history.size() < outlook.steps(1)
                  ? ". It has not seen a whole year, so it cannot know the seasons."
                  : "."));
    } else if (outlook.year() < 2 && history.readings() < FEW_READINGS) {
      listener.notice(
          "With only "
              + history.readings()
              + " readings, auto can hardly test its members, and falls back to their usual weights.");
    }
  }

  /** The load at each step of the horizon after a history. */
  public double[] forecast(LoadSeries given) {
    LoadSeries history = usable(memory.before(given));
    Outlook outlook =
        SmootherBank.outlooks(history, Scale.of(history.loads()), List.of(history.size()), horizon)
            .get(0);
    return Trial.of(outlook, members).blend(weights);
  }

  /** The members, their weights, and their mean absolute errors in per cent of the load. */
  public Table describe() {
    return new Table(
        "members",
        "Members",
        List.of("member", "weight", "validation_error"),
        IntStream.range(0, members.size())
            .mapToObj(k -> Table.row(members.get(k).title(), weights[k], 100 * errors[k]))
            .toList());
  }

  /** The saved form. */
  public State state() {
    return State.builder()
        .putChildren(
            "members",
            members.stream().map(member -> State.builder().put("name", member).build()).toList())
        .put("weights", weights)
        .put("errors", errors)
        .put("memory", memory.state())
        .build();
  }

  /**
   * The combination that {@link #state()} saved.
   *
   * @throws InputException if the state is damaged
   */
  public static Combination restore(State state, int horizon) {
    List<Member> members =
        state.children("members").stream().map(m -> m.choice("name", Member.class)).toList();
    State.require(members.stream().distinct().count() == members.size(), "members");
    double[] weights = state.vector("weights", members.size());
    State.require(
        Arrays.stream(weights).allMatch(weight -> weight >= 0)
            && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-9,
        "weights");
    return new Combination(
        horizon,
        members,
        weights,
        state.vector("errors", members.size()),
        Memory.restore(state.child("memory")));
  }
}
