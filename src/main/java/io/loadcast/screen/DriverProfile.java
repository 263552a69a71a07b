package io.loadcast.screen;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.series.Categories;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A driver as training saw it.
 *
 * @param change a change from one step to the next that few exceed; 0 if it is not known
 * @param monthly the least value of each month and then the greatest, with NaN where none was seen
 * @param recent the last values before the end of training
 * @param recentEnd the time after those, in seconds from 1970 on the wall clock
 */
@Internal
public record DriverProfile(
    String name,
    Driver.Kind kind,
    double least,
    double most,
    double change,
    double[] monthly,
    double[] recent,
    long recentEnd) {
  private static final int MONTHS = 12;

  /** As far back as any forecast reads the weather. */
  private static final int RECENT_DAYS = 105;

  private static final int MOST_RECENT = 20_000;

  /** The profile of a sound driver over some series. Recent values are kept if they share them. */
  public static DriverProfile of(List<LoadSeries> set, String name) {
    return set.stream()
        .map(series -> of(series, series.driver(name).orElseThrow()))
        .reduce(DriverProfile::and)
        .orElseThrow();
  }

  private DriverProfile and(DriverProfile other) {
    double[] both = new double[2 * MONTHS];
    Arrays.setAll(
        both,
        k -> Quantiles.of(new double[] {monthly[k], other.monthly[k]}).at(k < MONTHS ? 0 : 1));
    Quantiles range = Quantiles.of(both);
    int common = Math.min(recent.length, other.recent.length);
    boolean shared =
        recentEnd == other.recentEnd
            && Arrays.equals(
                recent,
                recent.length - common,
                recent.length,
                other.recent,
                other.recent.length - common,
                other.recent.length);
    double[] longer = recent.length < other.recent.length ? other.recent : recent;
    return new DriverProfile(
        name,
        kind,
        range.at(0),
        range.at(1),
        Math.max(change, other.change),
        both,
        shared && common > 0 ? longer : new double[0],
        recentEnd);
  }

  private static DriverProfile of(LoadSeries series, Driver driver) {
    int size = series.size();
    double[] monthly = new double[2 * MONTHS];
    Arrays.fill(monthly, Double.NaN);
    int day = series.step().stepsIn(1);
    for (int first = 0; first < size; first += day) {
      int month = series.grid().localTime(first).getMonthValue() - 1;
      for (int i = first; i < Math.min(size, first + day); i++) {
        double value = driver.value(i);
        monthly[month] =
            value < monthly[month] || Double.isNaN(monthly[month]) ? value : monthly[month];
        int high = MONTHS + month;
        monthly[high] =
            value > monthly[high] || Double.isNaN(monthly[high]) ? value : monthly[high];
      }
    }
    Quantiles range = Quantiles.of(monthly);

    int kept =
        driver.kind().isWeather() && series.step().inDays() <= 1
            ? Math.min(Math.min(size, MOST_RECENT), series.step().stepsIn(RECENT_DAYS))
            : 0;
    return new DriverProfile(
        driver.name(),
        driver.kind(),
        range.at(0),
        range.at(1),
        change(driver, size),
        monthly,
        IntStream.range(size - kept, size).mapToDouble(driver::value).toArray(),
        series.grid().localTime(size).toEpochSecond(ZoneOffset.UTC));
  }

  /** A rough profile of a driver that may hold faults, by which to find them. */
  static DriverProfile ofBulk(LoadSeries series, Driver driver) {
    // Rain is mostly nil, so only the changes show its range.
    Quantiles bulk =
        Quantiles.of(
            0,
            series.size(),
            i ->
                DriverScreen.isCode(driver.value(i)) || driver.value(i) == driver.value(i - 1)
                    ? Double.NaN
                    : driver.value(i));
    int trimmed = bulk.count() < 20 ? 0 : 1 + bulk.count() / 200;
    return new DriverProfile(
        driver.name(),
        driver.kind(),
        bulk.highest(bulk.count() - 1 - trimmed),
        bulk.highest(trimmed),
        change(driver, series.size()),
        new double[0],
        new double[0],
        0);
  }

  private static double change(Driver driver, int size) {
    // Values that are held for a day change seldom, but then by much.
    double change =
        Quantiles.of(
                1,
                size,
                i ->
                    driver.value(i) == driver.value(i - 1)
                            || DriverScreen.isCode(driver.value(i))
                            || DriverScreen.isCode(driver.value(i - 1))
                        ? Double.NaN
                        : Math.abs(driver.value(i) - driver.value(i - 1)))
            .at(size < 500 ? 0.9 : 0.98);
    return Double.isNaN(change) ? 0 : change;
  }

  public boolean varies() {
    return least < most;
  }

  double span() {
    return most - least;
  }

  boolean knowsEveryMonth() {
    return monthly.length > 0 && Arrays.stream(monthly).noneMatch(Double::isNaN);
  }

  boolean knows(int month) {
    return monthly.length > 0 && !Double.isNaN(monthly[month - 1]);
  }

  /** How far a value lies outside what a month of training had, or all of it if it had none. */
  double outside(double value, int month) {
    boolean seen = knows(month);
    return Math.max(
        (seen ? monthly[month - 1] : least) - value,
        value - (seen ? monthly[MONTHS + month - 1] : most));
  }

  /** The value that training had at an index of a grid, or NaN. */
  IntToDoubleFunction remembered(TimeGrid grid) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(recentEnd, 0, ZoneOffset.UTC);
    int end = recent.length == 0 ? 0 : grid.ceiling(time);
    boolean aligned = recent.length > 0 && grid.localTime(end).equals(time);
    return i ->
        aligned && i < end && i >= end - recent.length
            ? recent[recent.length - end + i]
            : Double.NaN;
  }

  /** This driver in newer data, with the spelling and the kind that it had in training. */
  public Driver in(LoadSeries history) {
    return history
        .driver(name)
        .or(() -> history.drivers().stream().filter(this::isSpeltAlike).findFirst())
        .or(() -> Categories.among(name, kind, history.drivers()))
        .orElseThrow(
            () ->
                new InputException(
                    history.name()
                        + ": the model was trained with the column "
                        + Cells.quoted(name)
                        + ", which this data lacks. Add it, bring it in with withJoin(), or, if it"
                        + " is there under another name, rename it."))
        .as(name, kind);
  }

  private boolean isSpeltAlike(Driver other) {
    return Cells.key(other.name()).equals(Cells.key(name));
  }

  public State state() {
    return State.builder()
        .put("name", name)
        .put("kind", kind)
        .put("least", least)
        .put("most", most)
        .put("change", change)
        .put("monthly", monthly)
        .put("recent", recent)
        .put("recent_end", recentEnd)
        .build();
  }

  public static DriverProfile restore(State state) {
    boolean detailed = state.has("monthly");
    long end = detailed ? state.whole("recent_end") : 0;
    State.require(Math.abs(end) < 1L << 44, "recent_end");
    double[] monthly = detailed ? state.vector("monthly") : new double[0];
    State.require(monthly.length == 0 || monthly.length == 2 * MONTHS, "monthly");
    double[] recent = detailed ? state.vector("recent") : new double[0];
    State.require(Arrays.stream(recent).noneMatch(Double::isInfinite), "recent");
    return new DriverProfile(
        state.text("name"),
        state.choice("kind", Driver.Kind.class),
        state.number("least"),
        state.number("most"),
        detailed ? state.number("change") : 0,
        monthly,
        recent,
        end);
  }
}
