package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.option.Resampling;
import io.loadcast.io.time.Intervals;
import io.loadcast.io.time.Timeline;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A meter's running total, and the energy between its readings. The total may restart from zero,
 * roll over at a round number, be replaced with the meter, or have a few bad readings.
 */
final class Register {
  /** A step that is this many times the usual large one is no ordinary step. */
  private static final int LARGE = 3;

  /** A step this many times the usual large one is another meter's total. */
  private static final int IMPOSSIBLE = 100;

  private static final int MOST_BAD_IN_ROW = 3;

  /** Load varies, so its running total bends by at least this share of a step. Growth does not. */
  private static final double LEAST_ROUGHNESS = 0.02;

  private final Intervals intervals;
  private final long[] times;
  private final double[] totals;

  /** From each reading to the next; NaN where it is not known. */
  private final double[] energy;

  private final double largeStep;
  private final double largeRate;
  private int restarts;
  private int mended;
  private int breaks;

  /** From the value in each interval of a timeline, of which at least one is no gap. */
  Register(Timeline timeline, double[] values) {
    intervals = timeline.intervals();
    int[] read = IntStream.range(0, values.length).filter(k -> !Double.isNaN(values[k])).toArray();
    times = IntStream.of(read).mapToLong(timeline::labelled).toArray();
    totals = IntStream.of(read).mapToDouble(k -> values[k]).toArray();
    energy = new double[Math.max(0, totals.length - 1)];
    largeStep = upperDecile(k -> totals[k + 1] - totals[k]);
    largeRate = upperDecile(k -> (totals[k + 1] - totals[k]) / seconds(k));
    for (int k = 0; k < energy.length; k++) {
      mendAfter(k);
    }
    double highest = Arrays.stream(totals).map(Math::abs).max().orElse(0);
    for (int k = 0; k < energy.length; k++) {
      energy[k] = NumberText.rounded(difference(k), highest);
    }
  }

  private long seconds(int k) {
    return Math.max(1, times[k + 1] - times[k]);
  }

  /** Of the positive values, and never the greatest of several, which may be a bad reading's. */
  private double upperDecile(IntToDoubleFunction step) {
    double[] rises =
        IntStream.range(0, energy.length)
            .mapToDouble(step)
            .filter(rise -> rise > 0)
            .sorted()
            .toArray();
    return rises.length == 0 ? 0 : rises[(int) (0.9 * (rises.length - 1))];
  }

  private double large(int k) {
    return Math.max(largeStep, largeRate * seconds(k));
  }

  /**
   * Puts readings that are out of order, between two that are in order, on the line between them.
   */
  private void mendAfter(int k) {
    if (totals[k + 1] >= totals[k]) {
      return;
    }
    int next = k + 2;
    while (next < totals.length
        && totals[next] < totals[k]
        && (next - k <= MOST_BAD_IN_ROW || totals[next] == totals[k + 1])) {
      next++;
    }
    int before = k - 1;
    while (before >= 0 && k - before < MOST_BAD_IN_ROW && totals[before] > totals[k + 1]) {
      before--;
    }
    boolean restart = isRestart(k);
    boolean dip =
        next < totals.length
            && totals[next] >= totals[k]
            && (!restart || totals[next] - totals[next - 1] > LARGE * large(next - 1));
    boolean spike =
        before >= 0
            && totals[before] <= totals[k + 1]
            && (!restart || totals[before + 1] - totals[before] > LARGE * large(before));
    if (dip && (!spike || next - k <= k + 1 - before)) {
      interpolate(k, next);
    } else if (spike) {
      interpolate(before, k + 1);
    }
  }

  private void interpolate(int from, int to) {
    for (int k = from + 1; k < to; k++) {
      totals[k] =
          totals[from]
              + (totals[to] - totals[from]) * (times[k] - times[from]) / (times[to] - times[from]);
    }
    mended++;
  }

  private boolean isRestart(int k) {
    double value = totals[k + 1];
    return value >= 0
        && (value <= large(k) || (value <= totals[k] / 2 && value <= LARGE * LARGE * large(k)));
  }

  private double difference(int k) {
    double step = totals[k + 1] - totals[k];
    if (step >= 0 && (step <= IMPOSSIBLE * large(k) || step < totals[k] / 2)) {
      return step;
    }
    if (step >= 0 || !isRestart(k)) {
      breaks++;
      return Double.NaN;
    }
    restarts++;
    double ceiling =
        Math.min(
            Math.pow(10, Math.ceil(Math.log10(totals[k]))),
            Math.pow(2, 16 * Math.ceil(Math.log(totals[k]) / Math.log(65_536))));
    if (totals[k] > IMPOSSIBLE * large(k) && ceiling + step <= LARGE * large(k)) {
      return ceiling + step;
    }
    // A reading of zero is the restart itself, so the energy just before it was never shown.
    return totals[k + 1] > 0 || k == 0
        ? totals[k + 1]
        : energy[k - 1] * seconds(k) / seconds(k - 1);
  }

  /**
   * Whether the readings are a running total. The less their name says so, and the longer their
   * step, the more it takes, since a load may grow for a while.
   *
   * @param expected whether earlier data of this series was one
   */
  boolean isEvident(Vocabulary name, boolean expected) {
    int rises = (int) Arrays.stream(energy).filter(step -> step > 0).count() - restarts;
    if (mended + breaks > Math.max(rises < 20 ? 1 : 2, rises / 20)) {
      return false;
    }
    if (expected || name.namesRegister()) {
      return rises >= Math.max(3 * restarts, expected ? 1 : 5) && 4 * (mended + breaks) < rises + 1;
    }
    if (name.namesPower()
        || rises < 24
        || rises < 6 * restarts
        || times[energy.length] - times[0] < 20 * 3600) {
      return false;
    }
    double days = intervals.step().inDays();
    if (name.isCalledLoad()) {
      return days < 1
          && restarts <= 2
          && isRough()
          && Arrays.stream(energy).distinct().count() > rises / 4;
    }
    if (days < 1) {
      return isRough() || (name.namesWattHours() && restarts <= 2);
    }
    return isRough() && (days == 1 || (days < 80 && name.namesWattHours()));
  }

  private boolean isRough() {
    double bends = 0;
    double sum = 0;
    for (int k = 2; k < energy.length; k++) {
      // Beside a restart even a sawtooth bends.
      if (totals[k - 2] <= totals[k - 1]
          && totals[k - 1] <= totals[k]
          && totals[k] <= totals[k + 1]
          && !Double.isNaN(energy[k] + energy[k - 1] + energy[k - 2])) {
        bends += Math.abs(energy[k] - 2 * energy[k - 1] + energy[k - 2]);
        sum += energy[k - 1];
      }
    }
    return bends > LEAST_ROUGHNESS * sum;
  }

  /** What was done besides taking differences, as words to follow a clause; empty if nothing. */
  String repairs() {
    List<String> parts = new ArrayList<>();
    if (restarts > 0) {
      parts.add(Digits.count(restarts, "restart") + " followed");
    }
    if (mended > 0) {
      parts.add(Digits.count(mended, "bad reading") + " interpolated");
    }
    if (breaks > 0) {
      parts.add(Digits.count(breaks, "jump") + " left as a gap");
    }
    return parts.isEmpty() ? "" : ", with " + String.join(" and ", parts);
  }

  /**
   * The energy in each interval. That across one missing reading is shared evenly, and a longer
   * silence is a gap unless it fits within the step that is asked for.
   */
  Channel differences(@Nullable Resampling resampling) {
    if (energy.length == 0) {
      throw new InputException(
          intervals.file() + ": one reading of a running total shows no load. Give at least two.");
    }
    double longest =
        86_400
            * Math.max(
                2.1 * intervals.step().inDays(),
                resampling == null ? 0 : resampling.step().inDays());
    return intervals.isEven()
        ? even(longest)
        : uneven(longest, resampling != null && resampling.statistic() != Resampling.Statistic.SUM);
  }

  private Channel even(double longest) {
    TimeGrid grid = TimeGrid.ofEpochSecond(times[0], intervals.step(), intervals.clock());
    double[] values = new double[Channel.size(grid, times[energy.length], intervals.file())];
    for (int k = 0; k < energy.length; k++) {
      int from = grid.ceiling(times[k]);
      int to = grid.ceiling(times[k + 1]);
      Arrays.fill(
          values,
          from,
          to,
          seconds(k) <= longest || energy[k] == 0 ? energy[k] / (to - from) : Double.NaN);
    }
    return new Channel(Intervals.of(grid, values.length, intervals.file()), values);
  }

  /**
   * Uneven amounts cannot be averaged, so any statistic but a sum is of their rate an hour or day.
   */
  private Channel uneven(double longest, boolean rates) {
    boolean intraday = intervals.step().isIntraday();
    double[] values = new double[energy.length];
    for (int k = 0; k < values.length; k++) {
      // A total that logs on change is silent for as long as it stands still.
      boolean known =
          !intraday || seconds(k) <= Math.max(longest, 2 * 3600) || energy[k] <= LARGE * largeStep;
      values[k] =
          !known
              ? Double.NaN
              : rates ? energy[k] * (intraday ? 3600 : 86_400) / seconds(k) : energy[k];
    }
    return new Channel(
        intervals.others(
            Arrays.copyOf(times, values.length), Arrays.copyOfRange(times, 1, times.length)),
        values);
  }
}
