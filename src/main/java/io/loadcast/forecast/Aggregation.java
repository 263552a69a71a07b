package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statistic of each day, week or month, such as the peak or the sum.
 *
 * @param step the length of a period, or null for one that spans the whole forecast
 */
@Internal
public record Aggregation(@Nullable Step step, Statistic statistic) {
  /** The band whose scenarios give a peak's median. */
  private static final double CENTRAL_LEVEL = 80;

  /** What is taken of the readings. */
  public enum Statistic {
    MAX,
    MIN,
    SUM,
    MEAN;

    double of(double[] values) {
      DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      return switch (this) {
        case MAX -> all.getMax();
        case MIN -> all.getMin();
        case SUM -> all.getSum();
        case MEAN -> all.getAverage();
      };
    }
  }

  /** Reads a rule such as {@code 1d:max}, or only {@code max}. */
  public static Aggregation parse(String rule) {
    String place = "Forecast.aggregate(" + rule + ")";
    Matcher parts = Pattern.compile("(?i)(?:([^:]+):)?(max|min|sum|mean)").matcher(rule.strip());
    if (!parts.matches()) {
      throw new InputException(
          place
              + ": give max, min, sum or mean, and a period unless it is of the whole forecast, as in 1d:max or 1mo:sum.");
    }
    return new Aggregation(
        parts.group(1) == null ? null : InputException.at(place, () -> Step.parse(parts.group(1))),
        Statistic.valueOf(parts.group(2).toUpperCase(Locale.ROOT)));
  }

  /** The periods that lie wholly within some intervals: their grid, and the index at each edge. */
  public record Periods(TimeGrid grid, int[] edges) {
    public int count() {
      return Math.max(0, edges.length - 1);
    }
  }

  /** The whole periods among the first so many intervals of a grid. Weeks start on Monday. */
  public Periods within(TimeGrid fine, int size) {
    if (step == null) {
      Step whole = fine.step().times(size);
      return new Periods(
          TimeGrid.ofEpochSecond(fine.epochSecond(0), whole, fine.clock()), new int[] {0, size});
    }
    TimeGrid coarse = TimeGrid.holding(fine.epochSecond(0), step, fine.clock());
    TimeGrid whole = coarse.startingAt(coarse.ceiling(fine.epochSecond(0)));
    int[] edges = new int[Math.max(0, whole.floor(fine.epochSecond(size)) + 1)];
    Arrays.setAll(edges, k -> fine.ceiling(whole.epochSecond(k)));
    if (step.inDays() < fine.step().inDays()
        || IntStream.range(0, edges.length)
            .anyMatch(k -> fine.epochSecond(edges[k]) != whole.epochSecond(k))) {
      throw new InputException(
          "Forecast.aggregate(%s): the data's intervals of %s do not fit into periods of %s. Choose a period that holds a whole number of them."
              .formatted(this, fine.step(), step));
    }
    return new Periods(whole, edges);
  }

  /** The statistic of the readings. A period with a gap has none. */
  public LoadSeries of(LoadSeries series) {
    Periods periods = within(series.grid(), series.size());
    return LoadSeries.of(periods.grid, of(series.loads(), periods))
        .named(series.name())
        .with(series.calendar());
  }

  /** The statistic of some values in each period. */
  public double[] of(double[] values, Periods periods) {
    return IntStream.range(0, periods.count())
        .mapToDouble(
            k -> statistic.of(Arrays.copyOfRange(values, periods.edges[k], periods.edges[k + 1])))
        .toArray();
  }

  /**
   * The statistic of a forecast. A peak is the median of the scenarios' peaks, which is a little
   * above the curve's own, since any of the high steps may turn out highest.
   */
  public Forecast of(Forecast forecast) {
    Periods periods = within(forecast.grid(), forecast.size());
    Messages messages = told(forecast, periods);
    double[] values = of(forecast.values(), periods);
    int bands = forecast.bands().size();
    double[][] bounds = new double[2 * bands][values.length];
    Scenarios scenarios = new Scenarios(forecast);
    for (int k = 0; k < values.length && bands > 0; k++) {
      // Load rises in both heat and cold, so under unknown weather medians do not add up either.
      boolean plain =
          !forecast.basis().weather().covers(forecast.lead(periods.edges[k + 1] - 1) - 1);
      Quantiles outcomes = drawn(plain ? shapedBy(CENTRAL_LEVEL, forecast) : scenarios, periods, k);
      values[k] = (plain && isLinear()) || !scenarios.exist() ? values[k] : outcomes.median();
      for (int b = 0; b < bands; b++) {
        double level = forecast.bands().get(b).level();
        Quantiles own =
            plain && level != CENTRAL_LEVEL
                ? drawn(shapedBy(level, forecast), periods, k)
                : outcomes;
        double below = b == 0 ? values[k] : bounds[2 * b - 2][k];
        double above = b == 0 ? values[k] : bounds[2 * b - 1][k];
        bounds[2 * b][k] = Math.min(below, own.at(0.5 - level / 200));
        bounds[2 * b + 1][k] = Math.max(above, own.at(0.5 + level / 200));
      }
    }
    List<Band> all = Band.all(forecast.bands().stream().map(Band::level).toList(), bounds);
    int skipped = -periods.grid.floor(forecast.grid().epochSecond(1 - forecast.lead(0)));
    return new Forecast(periods.grid, values, all, messages)
        .with(Basis.NONE.scheduled(forecast.basis().issued(), Basis.UNKNOWN).skipping(skipped));
  }

  /**
   * The scenarios of one band alone, if the forecast has it. Large errors come on the same days, so
   * a period has the tails of its steps, and no others.
   */
  private static Scenarios shapedBy(double level, Forecast forecast) {
    Forecast alone = forecast.keeping(List.of(level));
    return new Scenarios(alone.bands().isEmpty() ? forecast : alone);
  }

  private Quantiles drawn(Scenarios scenarios, Periods periods, int period) {
    DoubleStream.Builder drawn = DoubleStream.builder();
    if (scenarios.exist()) {
      scenarios.draw(
          periods.edges[period], periods.edges[period + 1], load -> drawn.add(statistic.of(load)));
    }
    return Quantiles.of(drawn.build().toArray());
  }

  /** Whether the statistic of a sum is the sum of the statistics. */
  public boolean isLinear() {
    return statistic == Statistic.SUM || statistic == Statistic.MEAN;
  }

  private Messages told(Forecast forecast, Periods periods) {
    TimeGrid grid = forecast.grid();
    if (periods.count() == 0) {
      throw new InputException(
          "Forecast.aggregate(%s): the forecast from %s to %s covers no whole period. Name one with Horizon.covering(), or give a longer Horizon.parse()."
              .formatted(this, grid.format(0), grid.format(forecast.size() - 1)));
    }
    Messages messages = forecast.messages();
    if (periods.edges[0] > 0 || periods.edges[periods.count()] < forecast.size()) {
      messages.notice(
          "Forecast.aggregate("
              + this
              + ") leaves out the periods that the forecast covers only in part.");
    }
    if (statistic == Statistic.SUM && grid.step().isIntraday() && grid.step().amount() != 60) {
      messages.notice(
          "Forecast.aggregate(%s) adds up readings of %s. If they are of power, multiply by %s hours for the energy."
              .formatted(this, grid.step(), Digits.text(grid.step().amount() / 60.0)));
    }
    if (forecast.basis().correlation().length < 2 && new Scenarios(forecast).exist()) {
      messages.notice(
          "The model has no record of how its errors are correlated, so they are taken to move as one. Train it afresh for closer bands.");
    }
    return messages;
  }

  @Override
  public String toString() {
    return (step == null ? "" : step + ":") + statistic.name().toLowerCase(Locale.ROOT);
  }
}
