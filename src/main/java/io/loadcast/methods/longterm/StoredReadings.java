package io.loadcast.methods.longterm;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The training readings, which a model keeps as a GRNN keeps its patterns. With them a forecast
 * from the last few readings knows as much of seasons and growth as one from the whole history.
 *
 * @param columns the load, then each driver
 */
record StoredReadings(LocalDateTime start, double[][] columns) {
  /** Readings older than this many years, or steps, no longer move a forecast. */
  private static final int MOST_YEARS = 60;

  private static final int MOST_STEPS = 720;
  private static final int FEWEST_YEARS = 5;

  static StoredReadings of(LoadSeries history) {
    double[][] columns = new double[1 + history.drivers().size()][];
    columns[0] = history.loads();
    for (int k = 1; k < columns.length; k++) {
      columns[k] = Arrays.copyOf(history.drivers().get(k - 1).values(), history.size());
      int given = Math.min(history.drivers().get(k - 1).size(), history.size());
      Arrays.fill(columns[k], given, history.size(), Double.NaN);
    }
    return new StoredReadings(history.grid().localTime(0), columns);
  }

  /** The part of a history that matters, counted back from its last reading. */
  static LoadSeries recent(LoadSeries history) {
    double year = Math.max(1, Regressors.stepsInYear(history.step()));
    int steps = (int) Math.max(FEWEST_YEARS * year, Math.min(MOST_STEPS, MOST_YEARS * year));
    int end = history.size();
    while (end > 0 && Double.isNaN(history.load(end - 1))) {
      end--;
    }
    return history.tail(steps + history.size() - end);
  }

  /** The history, led by the remembered readings if it starts among them or straight after. */
  LoadSeries before(LoadSeries history) {
    int count = -history.grid().ceiling(start);
    if (count <= 0
        || count > columns[0].length
        || !history.grid().localTime(-count).equals(start)) {
      return history;
    }
    List<Driver> drivers = history.drivers();
    State.require(columns.length == 1 + drivers.size(), "readings");
    LoadSeries whole =
        LoadSeries.of(
                history.grid().startingAt(-count), join(0, count, history::load, history.size()))
            .named(history.name())
            .with(history.calendar());
    for (int k = 0; k < drivers.size(); k++) {
      Driver driver = drivers.get(k);
      double[] values = join(k + 1, count, driver::value, driver.size());
      Driver longer = Driver.knownAhead(driver.name(), driver.kind(), values);
      whole = whole.with(driver.isKnownAhead() ? longer : longer.asPast());
    }
    return whole;
  }

  private double[] join(int column, int count, IntToDoubleFunction rest, int size) {
    return IntStream.range(0, count + size)
        .mapToDouble(t -> t < count ? columns[column][t] : rest.applyAsDouble(t - count))
        .toArray();
  }

  State state() {
    return State.builder().put("start", start.toString()).put("readings", columns).build();
  }

  static StoredReadings restore(State state) {
    double[][] columns = state.matrix("readings");
    State.require(
        columns.length > 0
            && Arrays.stream(columns).flatMapToDouble(Arrays::stream).noneMatch(Double::isInfinite),
        "readings");
    try {
      LocalDateTime start = LocalDateTime.parse(state.text("start"));
      State.require(Math.abs(start.getYear()) < 1_000_000, "start");
      return new StoredReadings(start, columns);
    } catch (DateTimeException e) {
      throw State.damaged("start");
    }
  }
}
