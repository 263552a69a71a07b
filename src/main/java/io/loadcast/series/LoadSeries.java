package io.loadcast.series;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Load on a regular time grid, with its drivers and working calendar. It is immutable, and cutting
 * it copies nothing. NaN is a gap. A forecast starts at index {@link #size()}.
 */
public final class LoadSeries {
  private final String name;
  private final TimeGrid grid;
  private final double[] load;
  private final int from;
  private final int size;
  private final List<Driver> drivers;
  private final WorkCalendar calendar;
  private final Map<String, String> attributes;

  private LoadSeries(
      String name,
      TimeGrid grid,
      double[] load,
      int from,
      int size,
      List<Driver> drivers,
      WorkCalendar calendar,
      Map<String, String> attributes) {
    this.name = name;
    this.grid = grid;
    this.load = load;
    this.from = from;
    this.size = size;
    this.drivers = List.copyOf(drivers);
    this.calendar = calendar;
    this.attributes = attributes;
  }

  /** A series named {@code load}, with no drivers and a weekend of Saturday and Sunday. */
  public static LoadSeries of(TimeGrid grid, double[] load) {
    double[] copy = Driver.checkedCopy("load", load);
    return new LoadSeries(
        "load", grid, copy, 0, copy.length, List.of(), WorkCalendar.DEFAULT, Map.of());
  }

  /** The same series under another name. */
  public LoadSeries named(String newName) {
    return new LoadSeries(newName, grid, load, from, size, drivers, calendar, attributes);
  }

  /** The same series with one more driver, whose first value is at the series's first time. */
  public LoadSeries with(Driver driver) {
    if (driver(driver.name()).isPresent()) {
      throw new InputException(
          name + " already has a driver named " + driver.name() + ". Give each its own name.");
    }
    List<Driver> more = new ArrayList<>(drivers);
    more.add(driver);
    return withDrivers(more);
  }

  /** The same series on another working calendar. */
  public LoadSeries with(WorkCalendar newCalendar) {
    return new LoadSeries(name, grid, load, from, size, drivers, newCalendar, attributes);
  }

  /** The same load with these drivers only. Those not known ahead are cut at the last interval. */
  @Internal
  public LoadSeries withDrivers(List<Driver> chosen) {
    List<Driver> cut = chosen.stream().map(d -> d.isKnownAhead() ? d : d.slice(0, size)).toList();
    return new LoadSeries(name, grid, load, from, size, cut, calendar, attributes);
  }

  /** Other readings for the same intervals. */
  @Internal
  public LoadSeries withLoad(double[] readings) {
    if (readings.length != size) {
      throw new IllegalArgumentException(readings.length + " readings for " + size + " intervals");
    }
    return new LoadSeries(name, grid, readings.clone(), 0, size, drivers, calendar, attributes);
  }

  /** The same series, described by these texts. */
  @Internal
  public LoadSeries withAttributes(Map<String, String> described) {
    Map<String, String> copy = Collections.unmodifiableMap(new LinkedHashMap<>(described));
    return new LoadSeries(name, grid, load, from, size, drivers, calendar, copy);
  }

  /** The same series where only the holidays are known ahead. */
  @Internal
  public LoadSeries withoutFutureWeather() {
    return withDrivers(
        drivers.stream().map(d -> d.kind() == Driver.Kind.HOLIDAY ? d : d.asPast()).toList());
  }

  /** The load's column in a file of one series, or this series's own name among several. */
  public String name() {
    return name;
  }

  /** The time of each index. */
  public TimeGrid grid() {
    return grid;
  }

  /** The time between readings. */
  public Step step() {
    return grid.step();
  }

  /** The number of intervals, gaps included. */
  public int size() {
    return size;
  }

  /** The load in an interval, or NaN in a gap or outside the series. */
  public double load(int index) {
    return index >= 0 && index < size ? load[from + index] : Double.NaN;
  }

  /** A copy of the load. */
  public double[] loads() {
    return Arrays.copyOfRange(load, from, from + size);
  }

  /** The number of intervals that have a reading. */
  @Internal
  public int readings() {
    return (int) Arrays.stream(load, from, from + size).filter(v -> !Double.isNaN(v)).count();
  }

  /** The number of intervals at the end that have no reading. */
  @Internal
  public int trailingGap() {
    int gap = 0;
    while (gap < size && Double.isNaN(load(size - 1 - gap))) {
      gap++;
    }
    return gap;
  }

  /** The drivers, in the order given. */
  public List<Driver> drivers() {
    return drivers;
  }

  /** The driver of this name, if there is one. */
  public Optional<Driver> driver(String driverName) {
    return drivers.stream().filter(d -> d.name().equals(driverName)).findFirst();
  }

  /**
   * What describes the series, such as its type or its parent: a text for each column, in the order
   * asked for and under the file's own spelling. A text is empty where the series has none.
   */
  @Internal
  public Map<String, String> attributes() {
    return attributes;
  }

  /** The weekend and the holidays. */
  public WorkCalendar calendar() {
    return calendar;
  }

  /**
   * What was known after the first {@code count} intervals: their load, and the whole of each
   * driver that is known ahead.
   */
  public LoadSeries head(int count) {
    Objects.checkFromToIndex(0, count, size);
    return new LoadSeries(name, grid, load, from, count, List.of(), calendar, attributes)
        .withDrivers(drivers);
  }

  /** The last {@code count} intervals, or all if there are fewer, with the drivers' future. */
  public LoadSeries tail(int count) {
    int skipped = Math.max(0, size - Math.max(0, count));
    List<Driver> cut = drivers.stream().map(d -> d.slice(skipped, Integer.MAX_VALUE)).toList();
    return new LoadSeries(
        name,
        grid.startingAt(skipped),
        load,
        from + skipped,
        size - skipped,
        cut,
        calendar,
        attributes);
  }

  /** The same series with a gap at its end, to make so many intervals. */
  @Internal
  public LoadSeries padded(int count) {
    double[] longer = new double[count];
    Arrays.setAll(longer, this::load);
    return new LoadSeries(name, grid, longer, 0, count, drivers, calendar, attributes);
  }

  /**
   * The same series with one more forecast of a driver that it has. A forecast or a backtest uses
   * the newest that had been issued by its own issue time.
   *
   * @param issued on the series's clock
   * @param first the index of the first value
   */
  public LoadSeries withDriverForecast(
      String driverName, LocalDateTime issued, int first, double[] values) {
    Driver old =
        driver(driverName)
            .orElseThrow(
                () ->
                    new InputException(
                        name
                            + " has no driver named "
                            + driverName
                            + ". Add it first, even with no values."));
    Archive.Issue issue =
        new Archive.Issue(
            grid.clock().epochSecond(issued),
            grid.epochSecond(first),
            Driver.checkedCopy(driverName, values));
    Archive all =
        old.archive().orElseGet(() -> Archive.observing(grid, old.values())).and(List.of(issue));
    return withDrivers(
        drivers.stream().map(d -> d.name().equals(driverName) ? d.with(all, grid) : d).toList());
  }

  /** The archives of those drivers that have forecasts by issue time. */
  @Internal
  public List<Archive> archives() {
    return drivers.stream().flatMap(d -> d.archive().stream()).toList();
  }

  /**
   * The same load with each archive's values as they stood, for a run that is for {@code first}.
   */
  @Internal
  public LoadSeries asOf(long issued, int first) {
    return withDrivers(
        drivers.stream()
            .map(d -> d.archive().map(a -> d.with(a.asOf(grid, issued, size, first))).orElse(d))
            .toList());
  }
}
