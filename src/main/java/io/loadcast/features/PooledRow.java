package io.loadcast.features;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Works out one row of pooled inputs. Load is given as its distance from the series's usual
 * profile, in units of the series's own scale, so that rows of any series look alike. What a gap or
 * a short history hides counts as no distance. It is not safe to share between threads.
 */
final class PooledRow {
  static final String WEATHER = "weather";

  /** The profile is the median of the same time on so many of the last days of the same type. */
  private static final int LIKE_DAYS = 5;

  /** A longer mean of them is an input too. */
  private static final int MORE_LIKE_DAYS = 12;

  /** No distance counts for more than so many scales. */
  private static final double MOST = 12;

  private static final int YEAR_DAYS = 364;
  private static final int[] LAG_DAYS = {1, 2, 3, 6};

  private final PooledSeries series;
  private final List<FeatureSpec.Column> columns;
  private final int horizon;
  private final int day;
  private final int season;
  private final int seasonDays;
  private final int[] like = new int[MORE_LIKE_DAYS];
  private final double[] scratch = new double[MORE_LIKE_DAYS];
  private double[] values = new double[128];
  private @Nullable List<String> names;
  private int count;
  private int likes;
  private int first;
  private int origin;
  private int target;
  private double scale;
  private double anchor;

  PooledRow(PooledSeries series, List<FeatureSpec.Column> columns, int horizon) {
    this.series = series;
    this.columns = columns;
    this.horizon = horizon;
    this.day = series.periods.day();
    this.season = series.periods.season();
    this.seasonDays = season / day;
  }

  /** The name of each value that {@link #fill} gives: its branch, a colon and a phrase. */
  List<String> names() {
    List<String> found = new ArrayList<>();
    names = found;
    fill(0, series.size(), series.size());
    names = null;
    return found;
  }

  /** The usual load at the last row's target; NaN if nothing was known. */
  double anchor() {
    return anchor;
  }

  double scale() {
    return scale;
  }

  /** Whether the last row is of a day off with only working days to go by, or the reverse. */
  boolean isOfUnseenType() {
    return series.periods.fine()
        && likes > 0
        && series.clock.isOff(target, 0) != series.clock.isOff(like[0], 0);
  }

  /** The row for a target, knowing the load from {@code from} up to {@code until}. It is reused. */
  double[] fill(int from, int until, int at) {
    first = from;
    origin = until;
    target = at;
    count = 0;
    scale = series.scale(first, origin);
    addRecent();
    anchor = profile(target, origin);
    addWeather();
    addSameTime();
    addLevels();
    addCalendar();
    return values;
  }

  private double known(int index) {
    return index < first || index >= origin ? Double.NaN : series.reading(index);
  }

  private double mean(int from, int to) {
    return series.load.over(Math.max(first, from), Math.min(origin, to));
  }

  /** The latest index before the origin that is whole cycles of so many days before the target. */
  private int back(int days, int more) {
    return series.daysBefore(target, days * ((target - origin) / (days * day) + 1 + more));
  }

  /** The usual load at an index, from before {@code until}. It leaves the like days in place. */
  private double profile(int index, int until) {
    boolean fine = series.periods.fine();
    int cycle = fine ? 1 : season;
    boolean off = fine && series.clock.isOff(index, 0);
    int start = (index - until) / (cycle * day) + 1;
    likes = 0;
    for (int pass = 0; pass < 2 && likes == 0; pass++) {
      for (int k = start; k < start + series.memory() / (cycle * day) && likes < like.length; k++) {
        int at = series.daysBefore(index, k * cycle);
        if (at < until
            && !Double.isNaN(known(at))
            && (pass > 0 || !fine || series.clock.isOff(at, 0) == off)) {
          like[likes++] = at;
        }
      }
    }
    return likes == 0 ? mean(first, until) : likeMedian(fine ? LIKE_DAYS : 1, 0);
  }

  private double likeMedian(int most, int shift) {
    int found = 0;
    for (int k = 0; k < Math.min(most, likes); k++) {
      scratch[found] = known(like[k] + shift);
      found += Double.isNaN(scratch[found]) ? 0 : 1;
    }
    return median(found);
  }

  private double median(int found) {
    Arrays.sort(scratch, 0, found);
    return found == 0 ? Double.NaN : (scratch[(found - 1) / 2] + scratch[found / 2]) / 2;
  }

  private double likeMean(int most, IntToDoubleFunction value) {
    double sum = 0;
    for (int k = 0; k < Math.min(most, likes); k++) {
      sum += value.applyAsDouble(like[k]);
    }
    return sum / Math.min(most, likes);
  }

  /** How the last readings stood to their own profile. It fades as the lead grows. */
  private void addRecent() {
    int last = origin - 1;
    int hour = series.periods.hour();
    double excess = known(last) - profile(last, last);
    load("last reading beyond its profile", excess);
    load("last reading beyond its profile, faded", excess / (1 + (target - origin) / (2.0 * hour)));
    int span = Math.max(2, 4 * hour);
    load(
        "last hours beyond their profile",
        mean(origin - span, origin) - likeMean(LIKE_DAYS, i -> mean(i + 1 - span, i + 1)));
    load(
        "last day beyond its profile",
        mean(origin - day, origin) - likeMean(LIKE_DAYS, i -> mean(i + 1 - day, i + 1)));
    load("last reading since a day before", known(last) - known(last - day));
    load("last reading since a season before", known(last) - known(last - season));
    load("last step", known(last) - known(last - 1));
    TemperatureResponse response = series.response;
    if (response != null) {
      double[] slopes = response.slopes(first, origin, 2 * series.memory());
      load(
          "last reading's weather beyond its profile",
          response.effect(slopes, last) - likeMean(LIKE_DAYS, i -> response.effect(slopes, i)));
    }
  }

  private void addSameTime() {
    int hour = series.periods.hour();
    for (int lag : LAG_DAYS) {
      put(Input.LOAD, "same time, days back ", lag, distance(known(back(1, lag - 1)) - anchor));
    }
    for (int k = 0; k < PooledSeries.SEASONS; k++) {
      scratch[k] = known(back(seasonDays, k));
    }
    load("same time, last season", scratch[0] - anchor);
    load("same time, season before last", scratch[1] - anchor);
    Arrays.sort(scratch, 0, PooledSeries.SEASONS);
    int found = PooledSeries.SEASONS;
    while (found > 0 && Double.isNaN(scratch[found - 1])) {
      found--;
    }
    load("same time, median of 4 seasons", median(found) - anchor);
    load("last like day", likeMean(1, this::known) - anchor);
    load("mean of 3 like days", likeMean(3, this::known) - anchor);
    load("median of 12 like days", likeMedian(MORE_LIKE_DAYS, 0) - anchor);
    load("spread of like days", likeMean(MORE_LIKE_DAYS, i -> Math.abs(known(i) - anchor)));
    load(
        "last like day beyond the others",
        likeMean(1, this::dayMean) - likeMean(LIKE_DAYS, this::dayMean));
    load(
        "same day last season beyond like days",
        dayMean(back(seasonDays, 0)) - likeMean(LIKE_DAYS, this::dayMean));
    if (day > 1) {
      load("profile an hour before", likeMedian(LIKE_DAYS, -hour) - anchor);
      load("profile an hour after", likeMedian(LIKE_DAYS, hour) - anchor);
    }
    if (series.periods.fine()) {
      // What this series did at this time of year, such as closing, against the weeks before.
      int then = target - YEAR_DAYS * day;
      int weeks = back(seasonDays, 0) - YEAR_DAYS * day;
      load("a year before, since the week before", known(then) - known(weeks));
      load("a year before, day since the week before", dayMean(then) - dayMean(weeks));
    }
  }

  /** The mean of the day-long stretch, counted from the origin, that holds an index. */
  private double dayMean(int index) {
    int start = index - Math.floorMod(index - origin, day);
    return mean(start, start + day);
  }

  private void addLevels() {
    double lastDay = mean(origin - day, origin);
    double lastSeason = mean(origin - season, origin);
    int from = Math.max(first, origin - series.memory());
    load("last reading", known(origin - 1) - anchor);
    load("mean of last day", lastDay - anchor);
    load("last day since the day before", lastDay - mean(origin - 2 * day, origin - day));
    load("last day since a season before", lastDay - mean(origin - season - day, origin - season));
    load("last day beyond last season", lastDay - lastSeason);
    load(
        "last season since the one before",
        lastSeason - mean(origin - 2 * season, origin - season));
    load("last season beyond 4 seasons", lastSeason - mean(from, origin));
    ratio("size of profile", Math.abs(anchor));
    ratio("size of steps", series.stepChanges.over(from + 1, origin));
    ratio("size of daily changes", series.dayChanges.over(Math.max(from, first + day), origin));
    ratio(
        "size of last changes",
        series.seasonChanges.over(Math.max(origin - 2 * day, first + season), origin));
    put(
        Input.LOAD,
        "log of history",
        Math.log((1.0 + series.load.count(from, origin)) / series.memory()));
    put(Input.LOAD, "few like days", 1.0 / (1 + likes));
  }

  private void addWeather() {
    for (int c = 0; c < columns.size(); c++) {
      FeatureSpec.Column column = columns.get(c);
      FilledColumn driver = series.drivers.get(c);
      double then = driver.at(column.ahead() ? target : back(1, 0));
      put(WEATHER, column.name(), -1, then);
      put(WEATHER, column.name(), -2, likes == 0 ? 0 : then - likeMean(LIKE_DAYS, driver::at));
    }
    TemperatureResponse response = series.response;
    if (response == null) {
      return;
    }
    int at = response.ahead ? target : back(1, 0);
    int end =
        response.ahead
            ? origin - 1 + Math.min(horizon, ((target - origin) / day + 1) * day)
            : origin - 1;
    put(
        WEATHER,
        "day's temperature since last day",
        response.now.mean(end, day) - response.now.mean(origin - 1, day));
    put(WEATHER, "day's temperature", response.now.mean(end, day));
    for (int days : new int[] {21, YEAR_DAYS}) {
      double[] slopes = response.slopes(first, origin, days * day);
      double effect = response.effect(slopes, at);
      put(
          Input.LOAD,
          "weather beyond profile, by days ",
          days,
          distance(effect - likeMean(LIKE_DAYS, i -> response.effect(slopes, i))));
      put(
          Input.LOAD,
          "weather since last day, by days ",
          days,
          distance(effect - response.effect(slopes, back(1, 0))));
    }
  }

  private void addCalendar() {
    CalendarIndex clock = series.clock;
    put(Input.CALENDAR, "log of lead", FastMath.log(target - origin + 1.0));
    for (int k = 1; k <= 2; k++) {
      waves("of day ", k, day > 1 ? clock.timeOfDay(target) : 0);
      waves("of year ", k, series.series.step().inDays() < 200 ? clock.timeOfYear(target) : 0);
    }
    if (!series.periods.fine()) {
      return;
    }
    for (DayOfWeek weekday : DayOfWeek.values()) {
      put(
          Input.CALENDAR,
          "weekday ",
          weekday.getValue(),
          clock.date(target).getDayOfWeek() == weekday ? 1 : 0);
    }
    flag("holiday", clock.isLostWorkday(target, 0));
    flag("bridge day", clock.isBridge(target));
    flag("year's end", clock.isYearEnd(target));
    // These change how the lags are read, so the hub has them.
    put(Input.LOAD, "day off", clock.isOff(target, 0) ? 1 : 0);
    put(
        Input.LOAD,
        "last day of another type",
        clock.isOff(target, 0) != clock.isOff(back(1, 0), 0) ? 1 : 0);
    put(
        Input.LOAD,
        "last season of another type",
        clock.isOff(target, 0) != clock.isOff(back(seasonDays, 0), 0) ? 1 : 0);
    put(Input.LOAD, "like days of another type", isOfUnseenType() ? 1 : 0);
  }

  private void waves(String cycle, int k, double phase) {
    put(
        Input.CALENDAR,
        names == null ? "" : "sine " + cycle,
        k,
        FastMath.sin(2 * Math.PI * k * phase));
    put(
        Input.CALENDAR,
        names == null ? "" : "cosine " + cycle,
        k,
        FastMath.cos(2 * Math.PI * k * phase));
  }

  private void flag(String name, boolean holds) {
    put(Input.CALENDAR, name, holds ? 1 : 0);
  }

  private double distance(double load) {
    return Double.isNaN(load) ? 0 : Math.max(-MOST, Math.min(MOST, load / scale));
  }

  private void load(String name, double difference) {
    put(Input.LOAD, name, distance(difference));
  }

  private void ratio(String name, double size) {
    put(Input.LOAD, name, Double.isNaN(size) ? 0 : FastMath.log(0.1 + size / scale));
  }

  private void put(String branch, String name, double value) {
    put(branch, name, 0, value);
  }

  /** A positive number ends the name. For a driver, -1 is its value and -2 its change. */
  private void put(String branch, String name, int number, double value) {
    if (names != null) {
      names.add(
          branch
              + ": "
              + name
              + (number > 0
                  ? number
                  : number == -1 ? ", value" : number == -2 ? ", beyond like days" : ""));
    }
    values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
    values[count++] = value;
  }
}
