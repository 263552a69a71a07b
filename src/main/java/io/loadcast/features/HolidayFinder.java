package io.loadcast.features;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.holiday.HolidayTable;
import io.loadcast.series.DayTypes;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.WorkCalendar;
import io.loadcast.text.Names;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Finds the holidays of load that came with no calendar.
 *
 * <p>Working days are ranked by how much they look like a day of rest. A set of dates then has a
 * likelihood ratio: that its ranks are those of holidays, against that they are any days'. Ranks
 * make the test the same for a nation and for a noisy meter. Each country's calendar is tested
 * whole, which one year of data can decide. Single rules are then tested on the days that are left:
 * every date of the year, every nth weekday, and every holiday that any country has.
 */
@Internal
public final class HolidayFinder {
  /** The log likelihood ratio to pass. Chance gives one candidate in 8,000 so much, at most. */
  private static final double EVIDENCE = 9;

  /** A region's own days must add this much to its country's, unless all of them add many. */
  private static final double REGION_EVIDENCE = 4;

  /** Places of under 200,000 people keep nearly a neighbour's holidays, and are far less likely. */
  private static final Set<String> SMALL =
      Set.of("AD", "BM", "GG", "IM", "JE", "KY", "LI", "MC", "SM", "VG");

  /** A holiday with this much against it is one on which this load works. */
  private static final double WORKED_EVIDENCE = -1;

  /** Less history has too few holidays to tell calendars apart. */
  private static final int FEWEST_DAYS = 180;

  /** The level around a day comes from so many on each side, which outlasts any festival. */
  private static final int REACH = 14;

  private static final List<String> ORDINALS =
      List.of("last", "first", "second", "third", "fourth");
  private static final int MOST_SERIES = 16;
  private static final int YEARS_AHEAD = 10;

  /** A holiday that comes each year, with its dates in any years as days from 1970. */
  private record Rule(String name, BiFunction<Integer, Integer, int[]> days) {}

  private final int first;
  private final int firstYear;
  private final int lastYear;

  /** By day, the log likelihood ratio of a holiday; NaN where the day says nothing. */
  private final double[] ratios;

  /** By weekday, how many of the series rest most on it. */
  private final int[] rests = new int[7];

  private HolidayFinder(List<LoadSeries> set) {
    int last = set.stream().mapToInt(DayResiduals::lastDay).max().orElseThrow();
    first = set.stream().mapToInt(DayResiduals::firstDay).min().orElseThrow();
    firstYear = LocalDate.ofEpochDay(first).getYear();
    lastYear = LocalDate.ofEpochDay(last).getYear();
    double[] sums = new double[last + 1 - first];
    int[] counts = new int[sums.length];
    set.forEach(series -> addScores(series, sums, counts));
    ratios = new double[sums.length];
    Arrays.setAll(ratios, d -> 2 * counts[d] > set.size() ? -sums[d] / counts[d] : Double.NaN);
    double[] sorted = Arrays.stream(ratios).filter(Double::isFinite).sorted().toArray();
    Arrays.setAll(
        ratios, d -> Double.isNaN(ratios[d]) ? Double.NaN : ratio(rank(sorted, ratios[d])));
  }

  /**
   * The series on the calendar that their load shows, with a notice. They stay as they are if any
   * has holidays, or if none are found.
   */
  public static List<LoadSeries> withHolidays(List<LoadSeries> set, Listener listener) {
    List<LoadSeries> enough =
        set.stream().filter(one -> one.size() * one.step().inDays() >= FEWEST_DAYS).toList();
    if (enough.isEmpty()
        || set.get(0).step().inDays() > 1
        || set.stream().anyMatch(one -> DayTypes.of(one).hasHolidays())) {
      return set;
    }
    int count = Math.min(MOST_SERIES, enough.size());
    List<LoadSeries> some =
        IntStream.range(0, count)
            .mapToObj(k -> enough.get(LowDiscrepancy.stratified(k, count, enough.size())))
            .toList();
    WorkCalendar found = new HolidayFinder(some).calendar(set.get(0).calendar(), listener);
    return found.holidays().isEmpty()
        ? set
        : set.stream().map(one -> one.with(found.forData(one.calendar()))).toList();
  }

  /** Adds how far each working day lies towards the series's day of rest, in units of its noise. */
  private void addScores(LoadSeries series, double[] sums, int[] counts) {
    DayResiduals days = new DayResiduals(series, LoadScale.of(series), day -> true, REACH);
    int parts = days.residuals.length;
    double[][] weekdays = new double[7][parts];
    for (int p = 0; p < parts; p++) {
      double middle = Quantiles.of(days.weekdays[p]).median();
      for (int w = 0; w < 7; w++) {
        weekdays[w][p] = days.weekdays[p][w] - middle;
      }
    }
    // Homes use more on a day of rest, which shows in its shape. A day's total must be low.
    ToDoubleFunction<double[]> depth = w -> parts == 1 ? -w[0] : Vectors.dot(w, w);
    double[] rest = Collections.max(Arrays.asList(weekdays), Comparator.comparingDouble(depth));
    rests[Arrays.asList(weekdays).indexOf(rest)]++;
    double[][] rows = new double[days.days][parts];
    Arrays.setAll(rows, d -> Arrays.stream(days.residuals).mapToDouble(part -> part[d]).toArray());
    double[] direction = discriminant(rows, rest);
    double[] scores = new double[days.days];
    for (int d = 0; d < days.days; d++) {
      double[] weekday = weekdays[days.date(d).getDayOfWeek().getValue() - 1];
      boolean resting = Vectors.dot(direction, weekday) > 0.4 * Vectors.dot(direction, rest);
      scores[d] = resting ? Double.NaN : Vectors.dot(direction, rows[d]);
    }
    double spread = DayResiduals.spread(scores);
    for (int d = 0; d < days.days && spread > 0; d++) {
      if (!Double.isNaN(scores[d])) {
        sums[days.first - first + d] += FastMath.asinh(scores[d] / spread);
        counts[days.first - first + d]++;
      }
    }
  }

  /** Fisher's: it looks past the changes of shape that the weather makes on any day. */
  private static double[] discriminant(double[][] rows, double[] rest) {
    double usual = Quantiles.of(0, rows.length, d -> Vectors.dot(rows[d], rows[d])).median();
    GramMatrix covariance = new GramMatrix(rest.length);
    for (double[] row : rows) {
      double size = Vectors.dot(row, row);
      if (size > 0) {
        covariance.add(row, 1 / (size + usual) / rows.length);
      }
    }
    IntStream.range(0, rest.length).forEach(p -> covariance.addDiagonal(p, 0.02 / rest.length));
    return covariance.solve(rest);
  }

  /** From 0 to 1, with ties at their middle. */
  private static double rank(double[] sorted, double value) {
    int from = Arrays.binarySearch(sorted, value);
    int to = from;
    while (from > 0 && sorted[from - 1] == value) {
      from--;
    }
    while (to < sorted.length && sorted[to] == value) {
      to++;
    }
    return (from + to) / 2.0 / sorted.length;
  }

  /** Half of holidays are among the very lowest days, a third are low, and the rest do not show. */
  private static double ratio(double rank) {
    return Math.log(
        0.5 * Math.exp(-rank / 0.035) / 0.035 + 0.35 * Math.exp(-rank / 0.2) / 0.2 + 0.15);
  }

  /** Of rising days. A run of them may be one outage, so it counts as the root of its length. */
  private double evidence(int[] days) {
    double total = 0;
    double run = 0;
    int length = 0;
    for (int k = 0; k < days.length; k++) {
      int at = days[k] - first;
      if (at >= 0 && at < ratios.length && !Double.isNaN(ratios[at])) {
        run += ratios[at];
        length++;
      }
      if (length > 0 && (k + 1 == days.length || days[k + 1] - days[k] > 3)) {
        total += run / Math.sqrt(length);
        run = 0;
        length = 0;
      }
    }
    return total;
  }

  private WorkCalendar calendar(WorkCalendar given, Listener listener) {
    String place = bestPlace();
    HolidayTable table = HolidayTable.of(place.split("-", -1)[0]);
    Map<LocalDate, String> names = table.holidays(place);
    Map<String, List<LocalDate>> byName =
        names.keySet().stream().sorted().collect(Collectors.groupingBy(names::get));
    for (List<LocalDate> dates : byName.values()) {
      if (evidence(dates.stream().mapToInt(d -> (int) d.toEpochDay()).toArray())
          < WORKED_EVIDENCE) {
        dates.forEach(names::remove);
      }
    }
    names.keySet().forEach(date -> explain((int) date.toEpochDay()));
    // A rule cannot pass on two years.
    List<Rule> rules = ratios.length > 2 * 366 ? bestRules() : List.of();
    for (Rule rule : rules) {
      Arrays.stream(rule.days.apply(firstYear - 1, lastYear + YEARS_AHEAD))
          .forEach(day -> names.putIfAbsent(LocalDate.ofEpochDay(day), rule.name));
    }
    if (names.isEmpty()) {
      return given;
    }
    List<String> found = new ArrayList<>(rules.stream().map(Rule::name).distinct().toList());
    if (!place.isEmpty()) {
      found.add(0, "the public holidays of " + place);
    }
    listener.notice(
        "No holidays were given, but the load looks like a day off on %s, so those days are taken as holidays. To be sure of them, pass withHolidays(%s)%s."
            .formatted(
                Names.listed(found),
                place,
                place.isEmpty() ? " with a country or a list of dates" : ""));
    // Where Friday is the day of rest, the load has just shown it.
    boolean restsThere =
        given.equals(WorkCalendar.DEFAULT)
            && table.weekend().stream()
                .anyMatch(
                    d ->
                        !given.weekend().contains(d)
                            && 2 * rests[d.getValue() - 1] > IntStream.of(rests).sum());
    return new WorkCalendar(
        restsThere ? table.weekend() : given.weekend(),
        new HolidaySet(names, table.workdays().collect(Collectors.toSet()))
            .without(d -> d.getYear() < firstYear - 1 || d.getYear() > lastYear + YEARS_AHEAD));
  }

  private void explain(int day) {
    if (day >= first && day - first < ratios.length) {
      ratios[day - first] = Double.NaN;
    }
  }

  /** The country or region whose holidays fit best; empty if none fits. */
  private String bestPlace() {
    List<HolidayTable.Line> lines = HolidayTable.lines();
    BitSet country = new BitSet();
    BitSet days = country;
    boolean regional = false;
    String best = "";
    double most = EVIDENCE;
    for (int k = 0; k < lines.size(); k++) {
      HolidayTable.Line line = lines.get(k);
      boolean region = line.place().contains("-");
      if (k == 0 || !line.place().equals(lines.get(k - 1).place())) {
        country = region ? country : new BitSet();
        days = region ? (BitSet) country.clone() : country;
        regional &= region;
      }
      regional |= line.key().equals("@regional");
      if (line.isHoliday() || line.key().equals("@without")) {
        for (int day : line.days(firstYear, lastYear)) {
          if (day >= first) {
            days.set(day - first, line.isHoliday());
          }
        }
      }
      if (k + 1 == lines.size() || !line.place().equals(lines.get(k + 1).place())) {
        double doubt =
            SMALL.contains(line.place().substring(0, 2)) ? 2 : region && !regional ? 1 : 0;
        double evidence =
            evidence(days.stream().map(d -> d + first).toArray()) - doubt * REGION_EVIDENCE;
        best = evidence > most ? line.place() : best;
        most = Math.max(most, evidence);
      }
    }
    return best;
  }

  /** The rules that explain other days, best first. The more that pass, the less each needs. */
  private List<Rule> bestRules() {
    ToDoubleFunction<Rule> evidence = rule -> evidence(rule.days.apply(firstYear, lastYear));
    // As in Benjamini and Hochberg's procedure, for up to about 20 holidays.
    List<Rule> likely =
        new ArrayList<>(rules().filter(r -> evidence.applyAsDouble(r) > EVIDENCE - 3).toList());
    List<Rule> chosen = new ArrayList<>();
    int passed = 0;
    while (!likely.isEmpty()) {
      Rule best = Collections.max(likely, Comparator.comparingDouble(evidence));
      chosen.add(best);
      boolean passes = evidence.applyAsDouble(best) > EVIDENCE + 1 - Math.log(chosen.size());
      passed = passes ? chosen.size() : passed;
      Arrays.stream(best.days.apply(firstYear, lastYear)).forEach(this::explain);
      likely.removeIf(rule -> evidence.applyAsDouble(rule) <= EVIDENCE - 3);
    }
    return chosen.subList(0, passed);
  }

  private Stream<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    for (Month month : Month.values()) {
      for (int day = 1; day <= month.minLength(); day++) {
        int own = day;
        rules.add(
            yearly(
                day + " " + title(month), month, date -> date.with(ChronoField.DAY_OF_MONTH, own)));
      }
      for (DayOfWeek weekday : DayOfWeek.values()) {
        for (int nth = 0; nth < ORDINALS.size(); nth++) {
          rules.add(
              yearly(
                  "the " + ORDINALS.get(nth) + " " + title(weekday) + " of " + title(month),
                  month,
                  TemporalAdjusters.dayOfWeekInMonth(nth == 0 ? -1 : nth, weekday)));
        }
      }
    }
    // These bring Easter and the Chinese, Hindu, Islamic and Persian calendars.
    for (HolidayTable.Line line : HolidayTable.lines()) {
      if (line.isHoliday()
          && !line.key().equals("Day off")
          && line.days(lastYear + 1, lastYear + 3).length >= 3) {
        rules.add(new Rule(line.key(), line::days));
      }
    }
    return rules.stream();
  }

  private static Rule yearly(String name, Month month, TemporalAdjuster place) {
    return new Rule(
        name,
        (from, to) -> {
          int[] days = new int[to + 1 - from];
          Arrays.setAll(days, k -> (int) LocalDate.of(from + k, month, 1).with(place).toEpochDay());
          return days;
        });
  }

  private static String title(Enum<?> value) {
    return value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
