package io.loadcast.features;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Yao's inputs: the last few readings predict the whole horizon at once, from the load alone.
 *
 * <p>A learner that cannot leave the range of its targets cannot follow growth in the load itself.
 * So inputs and outputs may be taken as differences from, or ratios to, the level at the origin:
 * the mean of the last season, or of the whole window if that is shorter.
 *
 * @param model the name to give in errors
 * @param lags the readings in a window
 * @param knee for ratios, a load so small that the scale is a logarithm above it
 * @param spread the range of the training load on the chosen scale, which divides every value
 */
@Internal
public record SlidingWindow(
    String model, int lags, int horizon, Change change, double knee, double spread) {
  /** The share of a pattern that may be filled gaps. */
  private static final double MOST_MISSING = 0.25;

  /** How a reading is set against the level at the origin. */
  public enum Change {
    RATIOS,
    DIFFERENCES,
    /** The load itself, as in the paper. */
    NONE;

    /** Ratios where the load keeps well above zero, and otherwise differences. */
    public static Change suiting(LoadSeries history) {
      var seen = Arrays.stream(history.loads()).filter(Double::isFinite).summaryStatistics();
      return seen.getMin() > 0 && seen.getMin() > seen.getAverage() / 100 ? RATIOS : DIFFERENCES;
    }
  }

  /** Windows, and the readings that followed each, oldest first. */
  public record Patterns(double[][] inputs, double[][] targets) {}

  /** A window of one reading, scaled to a history. */
  public static SlidingWindow of(String model, LoadSeries history, int horizon, Change change) {
    var seen = Arrays.stream(history.loads()).filter(Double::isFinite).summaryStatistics();
    if (change == Change.RATIOS && seen.getMin() <= 0) {
      throw new InputException(
          history.name()
              + ": the load falls to "
              + seen.getMin()
              + ", and ratios need it above 0. Use NamedForecaster.with(change=differences).");
    }
    double knee = change == Change.RATIOS ? seen.getMin() * 1e-6 : 1;
    SlidingWindow raw = new SlidingWindow(model, 1, horizon, change, knee, 1);
    double range = raw.scaled(seen.getMax()) - raw.scaled(seen.getMin());
    return new SlidingWindow(model, 1, horizon, change, knee, range > 0 ? range : 1);
  }

  public SlidingWindow withLags(int count) {
    return new SlidingWindow(model, count, horizon, change, knee, spread);
  }

  /** Up to {@code most} of the latest patterns, {@code slide} steps apart. There may be none. */
  public Patterns patterns(LoadSeries history, int slide, int most) {
    int start = firstReading(history, 0);
    FilledColumn track = track(history, start);
    int last = history.size() - start - horizon;
    int[] latest =
        IntStream.iterate(last, origin -> origin >= lags, origin -> origin - slide)
            .filter(origin -> isMostlyRead(history, start + origin - lags, lags))
            .filter(origin -> isMostlyRead(history, start + origin, horizon))
            .limit(most)
            .sorted()
            .toArray();
    double[][] inputs = new double[latest.length][];
    double[][] targets = new double[latest.length][];
    for (int row = 0; row < latest.length; row++) {
      double level = level(history, track, latest[row]);
      inputs[row] = stretch(track, latest[row] - lags, lags, level);
      targets[row] = stretch(track, latest[row], horizon, level);
    }
    return new Patterns(inputs, targets);
  }

  /** The one row of inputs at the end of a history. The decoder takes any lead's output. */
  public InputRows query(LoadSeries history) {
    int start = Math.max(0, history.size() - lags - 2 * history.step().season());
    while (start > 0 && Double.isNaN(history.load(start))) {
      start--;
    }
    start = firstReading(history, start);
    int origin = history.size() - start;
    if (origin < lags) {
      throw new ShortHistoryException(model, history, lags);
    }
    FilledColumn track = track(history, start);
    double level = level(history, track, origin);
    return new InputRows(
        new double[][] {stretch(track, origin - lags, lags, level)},
        (lead, output) -> load(level + output));
  }

  private static int firstReading(LoadSeries history, int from) {
    int first = from;
    while (first < history.size() && Double.isNaN(history.load(first))) {
      first++;
    }
    return first;
  }

  private static boolean isMostlyRead(LoadSeries history, int from, int count) {
    long missing =
        IntStream.range(from, from + count).filter(i -> Double.isNaN(history.load(i))).count();
    return missing <= MOST_MISSING * count;
  }

  private FilledColumn track(LoadSeries history, int start) {
    double[] values = new double[history.size() - start];
    Arrays.setAll(values, i -> scaled(history.load(start + i)));
    return FilledColumn.filled(values, history.step().season(), 0);
  }

  private double level(LoadSeries history, FilledColumn track, int origin) {
    return change == Change.NONE
        ? 0
        : track.mean(origin - 1, Math.min(lags, history.step().season()));
  }

  private static double[] stretch(FilledColumn track, int from, int count, double level) {
    return IntStream.range(from, from + count).mapToDouble(i -> track.at(i) - level).toArray();
  }

  private double scaled(double load) {
    return (change == Change.RATIOS ? new LoadScale(knee).of(load) : load) / spread;
  }

  private double load(double scaled) {
    return change == Change.RATIOS ? new LoadScale(knee).load(scaled * spread) : scaled * spread;
  }

  public State state() {
    return State.builder().put("change", change).put("knee", knee).put("spread", spread).build();
  }

  /** The window that {@link #state()} saved, for a learner with so many inputs and outputs. */
  public static SlidingWindow restore(String model, State state, int lags, int horizon) {
    State.require(state.number("spread") > 0, "spread");
    return new SlidingWindow(
        model,
        lags,
        horizon,
        state.choice("change", Change.class),
        LoadScale.restore(state).knee(),
        state.number("spread"));
  }
}
