package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The expected load for the steps after an origin, or for a named period. */
public final class Forecast {
  private final TimeGrid grid;
  private final double[] values;
  private final List<Band> bands;
  private final List<String> notices;

  private final List<Warning> warnings;
  private final Basis basis;

  @Internal
  public Forecast(TimeGrid grid, double[] values, List<Band> bands, Messages messages) {
    this(grid, values, bands, messages, Basis.NONE);
  }

  private Forecast(
      TimeGrid grid, double[] values, List<Band> bands, Messages messages, Basis basis) {
    this.basis = basis;
    this.grid = grid;
    this.values = values.clone();
    this.bands = List.copyOf(bands);
    this.notices = messages.notices();
    this.warnings = messages.warnings();
  }

  /**
   * A forecast of the steps after a history, for a {@link Forecaster} of your own. It has no bands.
   *
   * @throws InputException if there are no values, or one is not finite
   */
  public static Forecast of(LoadSeries history, double[] values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InputException(
          history.name()
              + ": a forecast needs a finite value for each of its steps, and at least one.");
    }
    return new Forecast(
        history.grid().startingAt(history.size()), values, List.of(), new Messages());
  }

  /**
   * The same forecast with one more band, whose level is in percent.
   *
   * @throws InputException if the band does not hold the forecast at every step, or is not nested
   *     with the others
   */
  public Forecast withBand(double level, double[] lower, double[] upper) {
    Band.checkedLevels(List.of(level));
    List<Band> all = new ArrayList<>(bands);
    all.removeIf(band -> band.level() == level);
    all.add(new Band(level, lower, upper));
    all.sort(Comparator.comparingDouble(Band::level));
    boolean nested = lower.length == size() && upper.length == size();
    for (int k = 0; k < all.size(); k++) {
      for (int i = 0; nested && i < size(); i++) {
        nested =
            all.get(k).lower(i) <= (k == 0 ? values[i] : all.get(k - 1).lower(i))
                && all.get(k).upper(i) >= (k == 0 ? values[i] : all.get(k - 1).upper(i));
      }
    }
    if (!nested) {
      throw new InputException(
          "The "
              + Band.label(level)
              + "% band must have both bounds at each of the "
              + size()
              + " steps, around the forecast and any narrower band.");
    }
    return new Forecast(grid, values, all, messages(), basis);
  }

  /** The time of each index. The origin, the last time seen, is at {@code -lead(0)}. */
  public TimeGrid grid() {
    return grid;
  }

  /** The number of steps. */
  public int size() {
    return values.length;
  }

  /** The forecast at an index. */
  public double value(int index) {
    return values[index];
  }

  /** A copy of the forecasts. */
  public double[] values() {
    return values.clone();
  }

  /** The bands, narrowest first. They are nested, and each contains the forecast. */
  public List<Band> bands() {
    return bands;
  }

  /** The steps from the origin to an index. Index 0 has a lead of 1, unless a period was named. */
  public int lead(int index) {
    return basis.skipped() + index + 1;
  }

  /**
   * The load that is not exceeded with a probability, such as 0.9, at each step. It is a band's
   * bound where there is one, here the 80% band's, and otherwise lies between or beyond those. The
   * forecast itself is the 0.5 quantile. Quantiles never cross, and are NaN without bands.
   */
  public double[] quantile(double probability) {
    double score = Marginals.score(probability);
    Marginals marginals = new Marginals(this);
    return each(size(), i -> marginals.at(i, score));
  }

  /**
   * The peak or the sum of each whole period, by a rule such as {@code 1d:max} or {@code 1mo:sum},
   * or of the whole forecast by {@code max} or {@code sum} alone. Its bands allow for the
   * correlation between the errors of the steps.
   *
   * @throws InputException if the forecast covers no whole period
   */
  public Forecast aggregate(String rule) {
    return Aggregation.parse(rule).of(this);
  }

  @Internal
  public Basis basis() {
    return basis;
  }

  @Internal
  public Forecast with(Basis other) {
    return new Forecast(grid, values, bands, messages(), other);
  }

  /** The same with only the bands at these levels. */
  @Internal
  public Forecast keeping(List<Double> levels) {
    List<Band> kept = bands.stream().filter(band -> levels.contains(band.level())).toList();
    return new Forecast(grid, values, kept, messages(), basis);
  }

  /** Its steps from one index up to another. */
  @Internal
  public Forecast slice(int from, int to) {
    Forecast part = joined(0, this, from, to - from);
    return new Forecast(
        grid.startingAt(from), part.values, part.bands, messages(), basis.skipping(from));
  }

  /** The part that was asked for, without the steps that only lead up to it. */
  @Internal
  public Forecast delivered() {
    return basis.delivery() > grid.epochSecond(0)
        ? slice(grid.ceiling(basis.delivery()), size())
        : this;
  }

  /** All that its reader should know, as sentences: routine choices, and then the warnings. */
  public List<String> notices() {
    return messages().sentences();
  }

  /** The reasons why it may be wrong. Sound data gives none. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** A copy of its notices and its warnings, apart. */
  @Internal
  public Messages messages() {
    return Messages.of(notices, warnings);
  }

  /** The same forecast with more to say. */
  @Internal
  public Forecast with(Messages more) {
    Messages all = messages();
    more.tell(all);
    return new Forecast(grid, values, bands, all, basis);
  }

  /** The same with no band beyond these bounds at any lead, unless the forecast itself is. */
  @Internal
  public Forecast within(IntToDoubleFunction low, IntToDoubleFunction high) {
    List<Band> held = new ArrayList<>();
    for (Band band : bands) {
      held.add(
          new Band(
              band.level(),
              each(size(), i -> Math.max(band.lower(i), Math.min(values[i], low.applyAsDouble(i)))),
              each(
                  size(),
                  i -> Math.min(band.upper(i), Math.max(values[i], high.applyAsDouble(i))))));
    }
    return new Forecast(grid, values, held, messages(), basis);
  }

  /** Its first steps, followed by all of a forecast that starts there, if there is one. */
  @Internal
  public Forecast first(int steps, @Nullable Forecast next) {
    return joined(steps, next == null ? this : next, 0, next == null ? 0 : next.size());
  }

  /** This forecast for the first steps, and another of the same times and levels for the rest. */
  @Internal
  public Forecast until(int steps, Forecast rest) {
    return joined(steps, rest, steps, rest.size() - steps);
  }

  private Forecast joined(int steps, Forecast rest, int from, int count) {
    List<Band> both = new ArrayList<>();
    for (int k = 0; k < bands.size(); k++) {
      Band one = bands.get(k);
      Band other = rest.bands.get(k);
      both.add(
          new Band(
              one.level(),
              each(steps + count, i -> i < steps ? one.lower(i) : other.lower(i - steps + from)),
              each(steps + count, i -> i < steps ? one.upper(i) : other.upper(i - steps + from))));
    }
    double[] all = each(steps + count, i -> i < steps ? values[i] : rest.values[i - steps + from]);
    return new Forecast(grid, all, both, messages(), basis).with(rest.messages());
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }
}
