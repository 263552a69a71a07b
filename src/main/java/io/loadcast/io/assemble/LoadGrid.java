package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.option.Resampling;
import io.loadcast.io.option.Resampling.Statistic;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.Intervals;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a meter's channels on one grid, at their own step or at the one that is asked for. */
final class LoadGrid {
  /**
   * A channel with values in less of its span may be written only while it counts, as a tariff is.
   */
  private static final double CONTINUOUS = 0.9;

  /** Such a channel pauses at least once in so many days. */
  private static final int DAYS_BETWEEN_PAUSES = 8;

  private final @Nullable Resampling resampling;
  private final Notes notes;

  LoadGrid(@Nullable Resampling resampling, Notes notes) {
    this.resampling = resampling;
    this.notes = notes;
  }

  /** The imports less the exports, from the first reading to the last. */
  LoadSeries of(List<Channel> imports, List<Channel> exports) {
    List<Channel> read = imports.stream().filter(channel -> !channel.isEmpty()).toList();
    if (read.isEmpty()) {
      throw new InputException(
          imports.get(0).intervals().file()
              + ": no reading is at a time that exists. Check withZone().");
    }
    List<Channel> out = exports.stream().filter(channel -> !channel.isEmpty()).toList();
    return placed(read.size() + out.size() == 1 ? read.get(0) : sum(read, out));
  }

  private LoadSeries placed(Channel channel) {
    Intervals from = channel.intervals();
    TimeGrid grid = grid(from, channel.start(), resampling);
    Resampler resampler = new Resampler(from, grid, Channel.size(grid, channel.end(), from.file()));
    double[] load =
        resampler.aggregated(
            channel.values(), resampling == null ? Statistic.MEAN : resampling.statistic(), 1);
    int[] span = Channel.span(load);
    if (resampling != null) {
      reportPartial(
          grid,
          IntStream.range(0, load.length)
              .filter(i -> Double.isNaN(load[i]) && resampler.hasAny(channel.values(), i))
              .toArray());
    }
    if (span[1] == 0) {
      throw new InputException(
          "withResampling("
              + resampling
              + "): no interval of "
              + from.file()
              + " has all its readings. Choose a finer step.");
    }
    return LoadSeries.of(
        grid.startingAt(span[0]),
        span[1] - span[0] == load.length ? load : Arrays.copyOfRange(load, span[0], span[1]));
  }

  private static TimeGrid grid(Intervals intervals, long first, @Nullable Resampling rule) {
    Step from = intervals.step();
    if (rule == null && intervals.unevenness() != null) {
      throw new InputException(intervals.unevenness());
    }
    if (rule == null || (intervals.isEven() && from.equals(rule.step()))) {
      return TimeGrid.ofEpochSecond(first, from, intervals.clock());
    }
    Step to = rule.step();
    boolean nests =
        from.unit() == to.unit()
            ? to.amount() % from.amount() == 0
            : to.inDays() > from.inDays()
                && (from.isIntraday() ? 1440 % from.amount() == 0 : from.equals(Step.days(1)));
    if (intervals.isEven() && !nests) {
      throw new InputException(
          "withResampling("
              + rule
              + "): the step of "
              + intervals.file()
              + " is "
              + from
              + ". Choose a step that holds a whole number of those.");
    }
    return TimeGrid.holding(first, to, intervals.clock());
  }

  /** At the channels' own step where they share one, so that a peak is that of their sum. */
  private Channel sum(List<Channel> imports, List<Channel> exports) {
    List<Channel> all = Stream.concat(imports.stream(), exports.stream()).toList();
    Intervals shape =
        all.stream()
            .map(Channel::intervals)
            .max(
                Comparator.comparing((Intervals each) -> !each.isEven())
                    .thenComparing(each -> each.step().inDays()))
            .orElseThrow();
    boolean alike =
        all.stream()
            .allMatch(
                each -> each.intervals().isEven() && each.intervals().step().equals(shape.step()));
    Statistic statistic = alike || resampling == null ? Statistic.MEAN : resampling.statistic();
    if (!alike
        && ((resampling == null && shape.isEven())
            || statistic == Statistic.MAX
            || statistic == Statistic.MIN)) {
      throw new InputException(
          shape.file()
              + ": its channels of import and export are on no one step. Bring them to one with withResampling("
              + shape.step()
              + ":sum) (or :mean for power).");
    }
    TimeGrid grid =
        grid(
            shape,
            imports.stream().mapToLong(Channel::start).min().orElseThrow(),
            alike ? null : resampling);
    double[] sum =
        new double
            [Channel.size(
                grid, imports.stream().mapToLong(Channel::end).max().orElseThrow(), shape.file())];
    BitSet read = new BitSet();
    for (int c = 0; c < all.size(); c++) {
      double[] values =
          new Resampler(all.get(c).intervals(), grid, sum.length)
              .aggregated(all.get(c).values(), statistic, 1);
      // Some files write the export with a minus sign.
      int sign = c < imports.size() || Arrays.stream(values).noneMatch(value -> value > 0) ? 1 : -1;
      int[] owed = owed(values, sum.length, grid.step());
      for (int i = 0; i < sum.length; i++) {
        double value = i < values.length ? values[i] : Double.NaN;
        if (!Double.isNaN(value) || (i >= owed[0] && i < owed[1])) {
          sum[i] = NumberText.rounded(sum[i] + sign * value, Math.abs(sum[i]) + Math.abs(value));
          read.set(i, read.get(i) || c < imports.size());
        }
      }
    }
    Arrays.setAll(sum, i -> read.get(i) ? sum[i] : Double.NaN);
    Channel whole = new Channel(Intervals.of(grid, sum.length, shape.file()), sum);
    if (whole.isEmpty()) {
      throw new InputException(
          shape.file()
              + ": no interval has all the readings of its channels. Choose a finer step with withResampling().");
    }
    return whole;
  }

  /**
   * The intervals in which a channel's missing value leaves the sum unknown. Elsewhere it counts as
   * zero: in the pauses of a tariff, and well before or after the channel's own span.
   */
  private static int[] owed(double[] values, int size, Step step) {
    int[] span = Channel.span(values);
    int length = span[1] - span[0];
    long pauses =
        IntStream.range(span[0] + 1, span[1])
            .filter(i -> Double.isNaN(values[i]) && !Double.isNaN(values[i - 1]))
            .count();
    if (Arrays.stream(values).filter(Double::isFinite).count() < CONTINUOUS * length
        && DAYS_BETWEEN_PAUSES * pauses >= length * step.inDays()) {
      return new int[] {0, 0};
    }
    double near = Math.min(step.stepsIn(1), (1 - CONTINUOUS) * size);
    return new int[] {span[0] <= near ? 0 : span[0], size - span[1] <= near ? size : span[1]};
  }

  private void reportPartial(TimeGrid grid, int[] partial) {
    if (partial.length > 0) {
      notes.add(
          "partial",
          "withResampling() leaves out "
              + Digits.count(partial.length, "interval")
              + " that lacked some readings, first "
              + grid.format(partial[0])
              + ".");
    }
  }
}
