package io.loadcast.features;

import io.loadcast.state.State;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells a meter's faults from load, by limits far beyond anything usual in the training data.
 *
 * @param jump a change from one reading to the next that is this much larger than the same change a
 *     day or a season earlier starts a spike or, if it lasts, a new level
 * @param repeats more equal readings in a row than this are a stuck meter
 */
record Faults(double jump, int repeats) {
  private static final int FEWEST_CHANGES = 100;
  private static final double LEAST_JUMP = 0.15;
  private static final int MOST_REPEATS = 100_000_000;

  /** Learns the limits from scaled readings. */
  static Faults of(double[] values, Rhythm rhythm) {
    double[] surprises = new double[values.length];
    double[] runs = new double[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      surprises[i] = i > 0 ? Math.abs(surprise(values, i, i - 1, rhythm)) : Double.NaN;
      count += i > 0 && values[i] == values[i - 1] ? 0 : 1;
      runs[count - 1]++;
    }
    surprises = Arrays.stream(surprises).filter(Double::isFinite).sorted().toArray();
    if (surprises.length < FEWEST_CHANGES || !rhythm.fine()) {
      return new Faults(Double.MAX_VALUE, MOST_REPEATS);
    }
    Arrays.sort(runs, 0, count);
    return new Faults(
        Math.max(LEAST_JUMP, 8 * surprises[surprises.length * 97 / 100]),
        (int) Math.max(3 * rhythm.hour(), 3 * runs[(int) (count * 0.995)]));
  }

  /** The change between two readings, less the earlier change that explains it best. */
  private static double surprise(double[] values, int at, int before, Rhythm rhythm) {
    double change = values[at] - values[before];
    double least = change;
    for (int lag : new int[] {rhythm.day(), rhythm.season()}) {
      double rest = before < lag ? change : change - values[at - lag] + values[before - lag];
      least = Math.abs(rest) < Math.abs(least) ? rest : least;
    }
    return least;
  }

  /**
   * Turns stuck readings, spikes and outages into gaps, and moves all that came before a lasting
   * jump onto the new level.
   */
  void clear(double[] values, Rhythm rhythm) {
    clearStuck(values, rhythm);
    int longest = 3 * rhythm.hour();
    for (int i = 1; i < values.length; i++) {
      if (Math.abs(surprise(values, i, i - 1, rhythm)) > jump) {
        int end = i + 1;
        while (end < values.length
            && end - i <= longest
            && Math.abs(surprise(values, end, i - 1, rhythm)) > jump / 2) {
          end++;
        }
        if (end - i <= longest) {
          Arrays.fill(values, i, end, Double.NaN);
        } else if (i > rhythm.day()) {
          mendJump(values, i, i > rhythm.season() ? rhythm.season() : rhythm.day(), longest);
        }
      }
    }
  }

  /** A jump is a new level if it holds for most of two cycles, or of what there is of them. */
  private void mendJump(double[] values, int at, int cycle, int edge) {
    // Each reading's excess over its like in the cycle before the jump.
    IntToDoubleFunction excess =
        i ->
            i < cycle
                ? Double.NaN
                : values[i] - values[i < at ? i - cycle : at - cycle + (i - at) % cycle];
    double before = median(excess, at - edge, at);
    double step = median(excess, at, at + edge) - before;
    double lasting = median(excess, at, Math.min(values.length, at + 2 * cycle)) - before;
    if (lasting / step > 0.5) {
      for (int i = 0; i < at; i++) {
        values[i] += step;
      }
      return;
    }
    int end = at;
    while (end < Math.min(values.length, at + cycle)
        && Math.abs(excess.applyAsDouble(end) - before) > jump / 2) {
      end++;
    }
    Arrays.fill(values, at, end, Double.NaN);
  }

  private static double median(IntToDoubleFunction value, int from, int to) {
    double[] sorted =
        IntStream.range(from, to).mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  /** A value that has held for a whole season is believed: the site has closed, say. */
  private void clearStuck(double[] values, Rhythm rhythm) {
    int start = 0;
    for (int i = 1; i <= values.length; i++) {
      if (i == values.length || values[i] != values[start]) {
        if (i - start > repeats && i - start <= rhythm.season()) {
          Arrays.fill(values, start + 1, i, Double.NaN);
        }
        start = i;
      }
    }
  }

  State state() {
    return State.builder().put("jump", jump).put("repeats", repeats).build();
  }

  static Faults restore(State state) {
    return new Faults(state.number("jump"), state.integer("repeats", 1, MOST_REPEATS));
  }
}
