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

/** The expected load for the steps after an origin. Index 0 is a lead of one step. */
public final class Forecast {
  private final TimeGrid grid;
  private final double[] values;
  private final List<Band> bands;
  private final List<String> notices;

  private final List<Warning> warnings;

  @Internal
  public Forecast(TimeGrid grid, double[] values, List<Band> bands, Messages messages) {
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
    return new Forecast(grid, values, all, messages());
  }

  /** The time of each index. The origin, the last time seen, is at -1. */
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
    return new Forecast(grid, values, bands, all);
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
    return new Forecast(grid, values, held, messages());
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
    return new Forecast(grid, all, both, messages()).with(rest.messages());
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }
}
