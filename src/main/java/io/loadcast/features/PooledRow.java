package io.loadcast.features;

import static io.loadcast.features.KnownLoad.LIKE_DAYS;
import static io.loadcast.features.KnownLoad.MORE_LIKE_DAYS;

import io.loadcast.features.KnownLoad.LikeDays;
import java.time.DayOfWeek;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * One row of pooled inputs. Load is given as its distance from the series's usual profile, in units
 * of the series's own scale, so that rows of any series look alike. What a gap or a short history
 * hides counts as no distance.
 */
final class PooledRow {
  static final String WEATHER = "weather";

  /** No distance counts for more than so many scales. */
  private static final double MOST = 12;

  private static final String YEAR_SINE = "sine of year ";
  private static final String YEAR_COSINE = "cosine of year ";
  private static final int YEAR_DAYS = 364;
  private static final int[] LAG_DAYS = {1, 2, 3, 6};

  /** The temperature's slopes come from the last weeks, and from the last year. */
  private static final int[] SLOPE_DAYS = {21, YEAR_DAYS};

  private final NamedValues row;
  private final KnownLoad known;
  private final PooledSeries series;
  private final SeasonalPeriods periods;
  private final int origin;
  private final int target;
  private final LikeDays like;
  private final int lastDay;
  private final int lastSeason;
  private final double scale;
  private final double anchor;

  /** Fills a row for a target. */
  PooledRow(KnownLoad known, int target, NamedValues row) {
    this.row = row;
    this.known = known;
    this.series = known.series();
    this.periods = series.periods;
    this.origin = known.origin();
    this.target = target;
    this.like = known.like(target);
    this.lastDay = known.back(target, 1, 0);
    this.lastSeason = known.back(target, periods.season() / periods.day(), 0);
    this.scale = series.scale(known.first(), origin);
    this.anchor = like.profile();
    row.clear();
    addRecent();
    addWeather();
    addSameTime();
    addLevels();
    addCalendar();
  }

  /** A row that has the names of a series's inputs: each one's branch, a colon and a phrase. */
  static NamedValues named(PooledSeries series) {
    return new PooledRow(new KnownLoad(series, 0, series.size()), series.size(), new NamedValues())
        .row;
  }

  /** Whether the input of this name tells the time of year. */
  static boolean isTimeOfYear(String name) {
    return name.startsWith(Input.CALENDAR + ": " + YEAR_SINE)
        || name.startsWith(Input.CALENDAR + ": " + YEAR_COSINE);
  }

  /** The usual load at the target; NaN if nothing was known. */
  double anchor() {
    return anchor;
  }

  double scale() {
    return scale;
  }

  /** Whether it is of a day off with only working days to go by, or the reverse. */
  boolean isOfUnseenType() {
    return periods.fine() && like.count() > 0 && differsInType(like.indices()[0]);
  }

  private boolean differsInType(int index) {
    return series.clock.isOff(target, 0) != series.clock.isOff(index, 0);
  }

  /** How the last readings stood to their own profile. It fades as the lead grows. */
  private void addRecent() {
    int last = origin - 1;
    int hour = periods.hour();
    LikeDays before = known.like(last);
    double excess = known.at(last) - before.profile();
    load("last reading beyond its profile", excess);
    load("last reading beyond its profile, faded", excess / (1 + (target - origin) / (2.0 * hour)));
    int span = Math.max(2, 4 * hour);
    load(
        "last hours beyond their profile",
        before.excess(last, i -> known.mean(i + 1 - span, i + 1)));
    load(
        "last day beyond its profile",
        before.excess(last, i -> known.mean(i + 1 - periods.day(), i + 1)));
    load("last reading since a day before", known.at(last) - known.at(last - periods.day()));
    load("last reading since a season before", known.at(last) - known.at(last - periods.season()));
    load("last step", known.at(last) - known.at(last - 1));
    int earlier = last - periods.day();
    load(
        "last hour's rise since a day before",
        known.at(last) - known.at(last - hour) - known.at(earlier) + known.at(earlier - hour));
    load(
        "last hours since a day before",
        known.mean(origin - 2 * span, origin) - known.mean(earlier + 1 - 2 * span, earlier + 1));
    load("same time, last day, beyond its profile", beyondProfile(lastDay));
    load("same time, last season, beyond its profile", beyondProfile(lastSeason));
    TemperatureResponse response = series.response;
    if (response != null) {
      double[] slopes = response.slopes(known.first(), origin, 2 * series.memory());
      load(
          "last reading's weather beyond its profile",
          before.excess(last, i -> response.effect(slopes, i)));
    }
  }

  private double beyondProfile(int index) {
    return index < known.first() ? Double.NaN : known.at(index) - known.like(index).profile();
  }

  private void addSameTime() {
    for (int lag : LAG_DAYS) {
      double then = known.at(known.back(target, 1, lag - 1));
      row.put(Input.LOAD, "same time, days back ", lag, distance(then - anchor));
    }
    double[] seasons = new double[PooledSeries.SEASONS];
    Arrays.setAll(seasons, k -> known.at(known.back(target, periods.season() / periods.day(), k)));
    load("same time, last season", seasons[0] - anchor);
    load("same time, season before last", seasons[1] - anchor);
    load("same time, median of 4 seasons", KnownLoad.median(seasons) - anchor);
    load("last like day", like.mean(1, known::at) - anchor);
    load("mean of 3 like days", like.mean(3, known::at) - anchor);
    load("median of 12 like days", like.median(MORE_LIKE_DAYS, 0) - anchor);
    load("spread of like days", like.mean(MORE_LIKE_DAYS, i -> Math.abs(known.at(i) - anchor)));
    double usualDay = like.mean(LIKE_DAYS, known::dayMean);
    load("last like day beyond the others", like.mean(1, known::dayMean) - usualDay);
    load("same day last season beyond like days", known.dayMean(lastSeason) - usualDay);
    if (periods.day() > 1) {
      load("profile an hour before", like.median(LIKE_DAYS, -periods.hour()) - anchor);
      load("profile an hour after", like.median(LIKE_DAYS, periods.hour()) - anchor);
    }
    if (periods.fine()) {
      // What this series did at this time of year, such as closing, against the weeks before.
      int then = target - YEAR_DAYS * periods.day();
      int weeks = lastSeason - YEAR_DAYS * periods.day();
      load("a year before, since the week before", known.at(then) - known.at(weeks));
      load("a year before, day since the week before", known.dayMean(then) - known.dayMean(weeks));
    }
  }

  private void addLevels() {
    int day = periods.day();
    int season = periods.season();
    int first = known.first();
    int from = Math.max(first, origin - series.memory());
    double daily = known.mean(origin - day, origin);
    double seasonal = known.mean(origin - season, origin);
    load("last reading", known.at(origin - 1) - anchor);
    load("mean of last day", daily - anchor);
    load("last day since the day before", daily - known.mean(origin - 2 * day, origin - day));
    load(
        "last day since a season before",
        daily - known.mean(origin - season - day, origin - season));
    load("last day beyond last season", daily - seasonal);
    load(
        "last season since the one before",
        seasonal - known.mean(origin - 2 * season, origin - season));
    load("last season beyond 4 seasons", seasonal - known.mean(from, origin));
    ratio("size of profile", Math.abs(anchor));
    ratio("size of steps", series.stepChanges.over(from + 1, origin));
    ratio("size of daily changes", series.dayChanges.over(Math.max(from, first + day), origin));
    ratio(
        "size of last changes",
        series.seasonChanges.over(Math.max(origin - 2 * day, first + season), origin));
    double seen = (1.0 + series.load.count(from, origin)) / series.memory();
    row.put(Input.LOAD, "log of history", Math.log(seen));
    row.put(Input.LOAD, "few like days", 1.0 / (1 + like.count()));
  }

  private void addWeather() {
    for (int c = 0; c < series.columns.size(); c++) {
      FeatureSpec.Column column = series.columns.get(c);
      FilledColumn driver = series.drivers.get(c);
      int at = column.ahead() ? target : lastDay;
      row.put(WEATHER, column.name(), ", value", driver.at(at));
      row.put(
          WEATHER,
          column.name(),
          ", beyond like days",
          like.count() == 0 ? 0 : like.excess(at, driver::at));
    }
    TemperatureResponse response = series.response;
    if (response == null) {
      return;
    }
    int day = periods.day();
    int at = response.ahead ? target : lastDay;
    int ahead = response.ahead ? Math.min(series.horizon, ((target - origin) / day + 1) * day) : 0;
    double mean = response.now.mean(origin - 1 + ahead, day);
    row.put(WEATHER, "day's temperature since last day", mean - response.now.mean(origin - 1, day));
    row.put(WEATHER, "day's temperature", mean);
    for (int days : SLOPE_DAYS) {
      double[] slopes = response.slopes(known.first(), origin, days * day);
      double beyond = like.excess(at, i -> response.effect(slopes, i));
      double since = response.effect(slopes, at) - response.effect(slopes, lastDay);
      row.put(Input.LOAD, "weather beyond profile, by days ", days, distance(beyond));
      row.put(Input.LOAD, "weather since last day, by days ", days, distance(since));
    }
  }

  private void addCalendar() {
    CalendarIndex clock = series.clock;
    row.put(Input.CALENDAR, "log of lead", FastMath.log(target - origin + 1.0));
    waves("sine of day ", "cosine of day ", periods.day() > 1 ? clock.timeOfDay(target) : 0);
    waves(
        YEAR_SINE, YEAR_COSINE, series.series.step().inDays() < 200 ? clock.timeOfYear(target) : 0);
    if (!periods.fine()) {
      return;
    }
    DayOfWeek own = clock.date(target).getDayOfWeek();
    for (int weekday = 1; weekday <= 7; weekday++) {
      row.put(Input.CALENDAR, "weekday ", weekday, own.getValue() == weekday ? 1 : 0);
    }
    flag(Input.CALENDAR, "holiday", clock.isLostWorkday(target, 0));
    flag(Input.CALENDAR, "bridge day", clock.isBridge(target));
    flag(Input.CALENDAR, "year's end", clock.isYearEnd(target));
    // These change how the lags are read, so the hub has them.
    flag(Input.LOAD, "day off", clock.isOff(target, 0));
    flag(Input.LOAD, "last day of another type", differsInType(lastDay));
    flag(Input.LOAD, "last season of another type", differsInType(lastSeason));
    flag(Input.LOAD, "like days of another type", isOfUnseenType());
  }

  /** The first two harmonics of a cycle. */
  private void waves(String sineName, String cosineName, double phase) {
    double sine = FastMath.sin(2 * Math.PI * phase);
    double cosine = FastMath.cos(2 * Math.PI * phase);
    row.put(Input.CALENDAR, sineName, 1, sine);
    row.put(Input.CALENDAR, cosineName, 1, cosine);
    row.put(Input.CALENDAR, sineName, 2, 2 * sine * cosine);
    row.put(Input.CALENDAR, cosineName, 2, 1 - 2 * sine * sine);
  }

  private void flag(String branch, String name, boolean holds) {
    row.put(branch, name, holds ? 1 : 0);
  }

  private double distance(double load) {
    return Double.isNaN(load) ? 0 : Math.max(-MOST, Math.min(MOST, load / scale));
  }

  private void load(String name, double difference) {
    row.put(Input.LOAD, name, distance(difference));
  }

  private void ratio(String name, double size) {
    row.put(Input.LOAD, name, Double.isNaN(size) ? 0 : FastMath.log(0.1 + size / scale));
  }
}
