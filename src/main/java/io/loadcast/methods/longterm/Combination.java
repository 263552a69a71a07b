package io.loadcast.methods.longterm;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.Weighing;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A weighted mean of the {@link LongTermMember}s. It is immutable. */
@Internal
public final class Combination implements Predictor {
  private static final int FEW_READINGS = 6;

  /** The members differ in how they take growth, which a few errors show, so the prior is weak. */
  private static final double PRIOR_WORTH = 0.6;

  private final int horizon;
  private final Constants constants;
  private final List<LongTermMember> members;
  private final double[] weights;
  private final double[] errors;
  private final StoredReadings memory;

  private Combination(
      int horizon,
      Constants constants,
      List<LongTermMember> members,
      double[] weights,
      double[] errors,
      StoredReadings memory) {
    this.horizon = horizon;
    this.constants = constants;
    this.members = members;
    this.weights = weights;
    this.errors = errors;
    this.memory = memory;
  }

  /** The members that suit a history, at their prior weights. Says what a short one has cost. */
  public static Combination fit(LoadSeries training, Task task) {
    LoadSeries history = usable(training);
    Decomposition last =
        SmootherBank.decompositions(history, new int[] {history.size()}, 1, task.constants())
            .get(0);
    List<LongTermMember> members =
        Arrays.stream(LongTermMember.values())
            .filter(m -> m.suits(last) && m.prior(last.year()) > 0)
            .toList();
    noteFallback(history, last, members, task.listener());
    double[] weights =
        Weights.softmax(
            members.stream().mapToDouble(m -> Math.log(m.prior(last.year()))).toArray());
    double[] errors = members.stream().mapToDouble(m -> Double.NaN).toArray();
    return new Combination(
        task.horizon(), task.constants(), members, weights, errors, StoredReadings.of(history));
  }

  /** The recent history, from its first reading that has a place on the working scale. */
  private static LoadSeries usable(LoadSeries whole) {
    if (whole.readings() == 0) {
      throw new ShortHistoryException("auto", whole, 1);
    }
    LoadSeries history = StoredReadings.recent(whole);
    WorkingScale scale = WorkingScale.of(history.loads());
    int first = 0;
    while (Double.isNaN(scale.apply(history.load(first)))) {
      first++;
    }
    return history.tail(history.size() - first);
  }

  private static void noteFallback(
      LoadSeries history, Decomposition parts, List<LongTermMember> members, Listener listener) {
    if (parts.year() >= 2 && !members.contains(LongTermMember.ARIMA)) {
      listener.notice(
          "With under two years of history, auto falls back to "
              + String.join(", ", members.stream().map(LongTermMember::title).toList())
              + (history.size() < parts.steps(1)
                  ? ". It has not seen a whole year, so it cannot know the seasons."
                  : "."));
    } else if (parts.year() < 2 && history.readings() < FEW_READINGS) {
      listener.notice(
          "With only "
              + history.readings()
              + " readings, auto can hardly test its members, and falls back to their usual weights.");
    }
  }

  @Override
  public MemberForecasts predict(LoadSeries given) {
    LoadSeries history = usable(memory.before(given));
    return hindcast(history, new int[] {history.size()}).get(0);
  }

  /** One pass of the smoothers serves every origin. */
  @Override
  public List<MemberForecasts> hindcast(LoadSeries whole, int[] origins) {
    LoadSeries history = usable(whole);
    int skipped = whole.size() - history.size();
    if (origins[0] <= skipped) {
      throw new ShortHistoryException("auto", whole.head(origins[0]), 1);
    }
    int[] within = Arrays.stream(origins).map(origin -> origin - skipped).toArray();
    return SmootherBank.decompositions(history, within, horizon, constants).stream()
        .map(this::forecasts)
        .toList();
  }

  /** A member that the history does not suit borrows the first's forecast. */
  private MemberForecasts forecasts(Decomposition parts) {
    return new MemberForecasts(
        members.stream()
            .map(member -> member.suits(parts) ? member.forecast(parts, constants) : parts.damped())
            .map(values -> new MemberForecasts.Member(parts.load(values)))
            .toList(),
        parts.scale().logarithmic()
            ? MemberForecasts.Mean.GEOMETRIC
            : MemberForecasts.Mean.ARITHMETIC);
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  public double worthOfWeights() {
    return PRIOR_WORTH;
  }

  @Override
  public Predictor weighed(Weighing.Result result) {
    return new Combination(
        horizon,
        constants,
        members,
        result.weights(),
        Vectors.times(0.01, result.errors()),
        memory);
  }

  /** The members, their weights, and their mean absolute errors in per cent of the load. */
  @Override
  public List<Table> describe() {
    return List.of(
        new Table(
            "members",
            "Members",
            List.of("member", "weight", "validation_error"),
            IntStream.range(0, members.size())
                .mapToObj(k -> Table.row(members.get(k).title(), weights[k], 100 * errors[k]))
                .toList()));
  }

  @Override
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
  public static Combination restore(State state, Task task) {
    List<LongTermMember> members =
        state.children("members").stream()
            .map(m -> m.choice("name", LongTermMember.class))
            .toList();
    State.require(members.stream().distinct().count() == members.size(), "members");
    double[] weights = state.vector("weights", members.size());
    State.require(
        Arrays.stream(weights).allMatch(weight -> weight >= 0)
            && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-9,
        "weights");
    return new Combination(
        task.horizon(),
        task.constants(),
        members,
        weights,
        state.vector("errors", members.size()),
        StoredReadings.restore(state.child("memory")));
  }
}
