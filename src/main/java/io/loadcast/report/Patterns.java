package io.loadcast.report;

import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.text.Digits;
import java.time.LocalTime;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A series's habits: its answer to temperature, and its typical days, weeks and years. */
final class Patterns {
  private static final int DAYS_IN_YEAR = 365;
  private static final List<String> QUARTERS =
      List.of("Dec to Feb", "Mar to May", "Jun to Aug", "Sep to Nov");

  private final LoadSeries series;
  private final Step step;
  private final DayTypes types;
  private final List<Day> days;
  private final List<Card> cards = new ArrayList<>();

  private Patterns(LoadSeries series) {
    this.series = series;
    this.step = series.step();
    this.types = DayTypes.of(series);
    this.days =
        Day.within(series.grid(), 0, series.size()).stream()
            .filter(day -> day.isCovered(series::load, step))
            .toList();
  }

  static void add(Page page, LoadSeries series) {
    Patterns patterns = new Patterns(series);
    Weather.temperature(series).ifPresent(patterns::againstTemperature);
    patterns.typical();
    if (!patterns.cards.isEmpty()) {
      page.heading("Patterns");
      patterns.cards.forEach(card -> page.add(card.half()));
    }
  }

  private void againstTemperature(Driver temperature) {
    ToDoubleFunction<Day> warmth = day -> Values.mean(day.values(temperature::value));
    List<Day> sorted =
        days.stream()
            .filter(day -> day.isCovered(temperature::value, step))
            .sorted(Comparator.comparingDouble(warmth))
            .toList();
    if (sorted.size() < 2) {
      return;
    }
    List<String> names =
        sorted.stream()
            .map(
                day ->
                    (step.isIntraday()
                            ? Times.date(day.date())
                            : Times.text(series.grid(), day.from()))
                        + ", at "
                        + Digits.fixed(1).format(warmth.applyAsDouble(day))
                        + "°")
            .toList();
    Chart chart =
        new Chart(
            Axis.numbers(temperature.name(), Values.of(sorted, warmth)).naming(names), "Load");
    Predicate<Day> off = day -> step.inDays() <= 1 && types.isOff(day.date());
    chart.dots(
        step.inDays() <= 1 ? "Working days" : "Load",
        Ink.FIRST,
        Values.of(sorted, day -> off.test(day) ? Double.NaN : mean(day)));
    if (sorted.stream().anyMatch(off)) {
      chart.dots(
          "Weekends and holidays",
          Ink.nth(1),
          Values.of(sorted, day -> off.test(day) ? mean(day) : Double.NaN));
    }
    cards.add(
        new Card(
                "Load against temperature",
                step.isIntraday() ? "Each point is a day's mean." : "Each point is a reading.")
            .add(chart));
  }

  private void typical() {
    if (step.isIntraday() && !days.isEmpty()) {
      profiles("Typical days", days, this::type);
      List<Day> working = days.stream().filter(day -> !types.isOff(day.date())).toList();
      if (working.stream().map(Patterns::quarter).distinct().count() > 1) {
        profiles("Working days through the year", working, Patterns::quarter);
      }
    }
    if (step.inDays() <= 1 && days.size() >= 7) {
      spread("A typical week", Times.WEEKDAYS, day -> day.date().getDayOfWeek().getValue() - 1);
    }
    if (step.inDays() < 32 && series.size() * step.inDays() >= DAYS_IN_YEAR - 1) {
      spread("A typical year", Times.MONTHS, day -> day.date().getMonth().getValue() - 1);
    }
  }

  /** A kind of day, and its place among the others. */
  private record Kind(int order, String name) {}

  private Kind type(Day day) {
    int weekday = day.date().getDayOfWeek().getValue() - 1;
    if (types.isWeekend(day.date())) {
      return new Kind(
          weekday, day.date().getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    }
    return types.isHoliday(day.date()) ? new Kind(7, "Holiday") : new Kind(-1, "Working day");
  }

  private static Kind quarter(Day day) {
    int quarter = day.date().getMonthValue() % 12 / 3;
    return new Kind(quarter, QUARTERS.get(quarter));
  }

  /** The median at each time on the wall clock, for each kind of day. */
  private void profiles(String title, List<Day> chosen, Function<Day, Kind> kind) {
    Map<Kind, List<Day>> groups = new TreeMap<>(Comparator.comparingInt(Kind::order));
    chosen.forEach(
        day -> groups.computeIfAbsent(kind.apply(day), unused -> new ArrayList<>()).add(day));
    Map<Kind, Map<LocalTime, List<Double>>> readings = new LinkedHashMap<>();
    Set<LocalTime> slots = new TreeSet<>();
    groups.forEach((group, its) -> readings.put(group, byTimeOfDay(its)));
    readings.values().forEach(its -> slots.addAll(its.keySet()));
    Chart chart = new Chart(Axis.names(slots.stream().map(LocalTime::toString).toList()), "Load");
    int ink = 0;
    for (Map.Entry<Kind, Map<LocalTime, List<Double>>> group : readings.entrySet()) {
      double[] medians =
          Values.of(
              List.copyOf(slots),
              slot ->
                  Values.quantile(
                      Values.of(group.getValue().getOrDefault(slot, List.of()), v -> v), 0.5));
      chart.line(group.getKey().name(), Ink.nth(ink++), medians);
    }
    cards.add(new Card(title, "The median at each time of day.").add(chart));
  }

  private Map<LocalTime, List<Double>> byTimeOfDay(List<Day> chosen) {
    return chosen.stream()
        .flatMap(day -> IntStream.range(day.from(), day.to()).boxed())
        .collect(
            Collectors.groupingBy(
                i -> series.grid().localTime(i).toLocalTime(),
                Collectors.mapping(series::load, Collectors.toList())));
  }

  private void spread(String title, List<String> names, ToIntFunction<Day> part) {
    List<double[]> parts =
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    days.stream()
                        .filter(day -> part.applyAsInt(day) == k)
                        .mapToDouble(this::mean)
                        .toArray())
            .toList();
    DoubleFunction<double[]> quantiles =
        share -> Values.of(parts, means -> Values.quantile(means, share));
    Chart chart =
        new Chart(Axis.names(names), "Load")
            .line("Median", Ink.FIRST, quantiles.apply(0.5))
            .band("Middle 80%", quantiles.apply(0.1), quantiles.apply(0.9));
    cards.add(
        new Card(title, step.isIntraday() ? "Of each day's mean." : "Of every reading.")
            .add(chart));
  }

  private double mean(Day day) {
    return Values.mean(day.values(series::load));
  }
}
