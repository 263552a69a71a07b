package io.loadcast.report;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import io.loadcast.features.Correlation;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadSummary;
import io.loadcast.screen.DriverFault;
import io.loadcast.screen.Finding;
import io.loadcast.screen.LoadMessages;
import io.loadcast.screen.LoadScreen;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.screen.Screening;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WorkCalendar;
import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What was understood of some data, and what in it looks wrong. */
@Internal
public final class Inspection {
  /** Of gaps, and of each kind of suspect stretch: the largest so many. */
  private static final int MOST_PRINTED = 25;

  private static final int MOST_CHARTED = 100;

  /** A stretch of one series, whose weight says how much it matters beside others of its kind. */
  private record Spell(
      LoadSeries series, String kind, int from, int to, double weight, String detail) {}

  private final ReadSummary understood;
  private final List<LoadSeries> series;
  private final boolean named;
  private final int most;
  private final Function<LoadSeries, Screening> screen;

  private Inspection(
      LoadData data,
      List<LoadSeries> series,
      boolean named,
      int most,
      Function<LoadSeries, Screening> screen) {
    this.screen = screen;
    understood = data.understood();
    this.series = series;
    this.named = named;
    this.most = most;
  }

  /** The tables that {@code inspect} prints. */
  public static List<Table> of(LoadData data, List<Period> excluded) {
    Inspection all =
        new Inspection(
            data, data.series(), data.isFleet(), MOST_PRINTED, one -> LoadScreen.of(one, excluded));
    Table files =
        new Table("files", "Files", List.of("file", "format", "rows"), data.understood().files());
    return Stream.concat(Stream.of(files), all.tables().stream()).toList();
  }

  /** The tables of one series, for a report. They name no file, since a report travels. */
  public static List<Table> of(LoadData data, Screening one) {
    return new Inspection(data, List.of(one.given()), false, MOST_CHARTED, unused -> one).tables();
  }

  private List<Table> tables() {
    List<Spell> gaps = new ArrayList<>();
    List<Spell> suspects = new ArrayList<>();
    List<List<Object>> overview = new ArrayList<>();
    for (LoadSeries each : series) {
      Cancellation.check();
      gaps.addAll(gapsIn(each));
      List<Spell> odd = suspectsIn(each);
      suspects.addAll(odd);
      overview.add(
          Table.row(
              each.name(),
              each.step().toString(),
              each.grid().format(0),
              last(each),
              each.readings(),
              each.size() - each.readings(),
              odd.size()));
    }
    List<Table> tables = new ArrayList<>(List.of(columns()));
    tables.add(
        named
            ? new Table(
                "series",
                "Series",
                List.of("series", "step", "first", "last", "readings", "missing", "suspect"),
                overview)
            : new Table(
                "summary",
                "Series",
                List.of("property", "value"),
                summary(series.get(0), gaps.size(), suspects.size())));
    if (!gaps.isEmpty()) {
      tables.add(spells("gaps", "Gaps", gaps));
    }
    if (!suspects.isEmpty()) {
      tables.add(spells("suspects", "Suspect readings", suspects));
    }
    return tables;
  }

  private Table columns() {
    List<List<Object>> rows = new ArrayList<>();
    understood.roles().forEach((name, role) -> rows.add(Table.row(name, role, correlation(name))));
    return new Table(
        "columns",
        named
            ? "Columns, with their mean correlation with the load"
            : "Columns, with their correlation with the load",
        List.of("column", "role", "correlation"),
        rows);
  }

  private double correlation(String column) {
    Optional<Driver> spare =
        understood.spare().stream().filter(d -> d.name().equals(column)).findAny();
    return series.stream()
        .mapToDouble(
            each ->
                each.driver(column)
                    .or(() -> spare)
                    .map(driver -> Correlation.withLoad(each, driver))
                    .orElse(Double.NaN))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private List<List<Object>> summary(LoadSeries one, int gaps, int suspects) {
    TimeGrid grid = one.grid();
    int lowest = 0;
    int highest = 0;
    for (int i = 0; i < one.size(); i++) {
      lowest = one.load(i) < one.load(lowest) ? i : lowest;
      highest = one.load(i) > one.load(highest) ? i : highest;
    }
    List<List<Object>> rows = new ArrayList<>();
    rows.add(Table.row("step", one.step().toString()));
    rows.add(
        Table.row(
            "zone",
            grid.zone()
                .map(ZoneId::getId)
                .orElse(grid.clock().hasOffsets() ? "the file's own offsets" : "none given")));
    rows.add(
        Table.row(
            "times in the file",
            understood.hasEnds()
                ? "ends of intervals, shown here by their starts"
                : "starts of intervals"));
    rows.add(Table.row("first", grid.format(0)));
    rows.add(Table.row("last", last(one)));
    rows.add(Table.row("readings", one.readings()));
    rows.add(
        Table.row(
            "missing",
            gaps == 0
                ? "none"
                : Digits.count(one.size() - one.readings(), "interval")
                    + " in "
                    + Digits.count(gaps, "gap")));
    rows.add(Table.row("faults and shifts", suspects == 0 ? "none" : suspects));
    rows.add(Table.row("lowest", Digits.text(one.load(lowest)) + " at " + grid.format(lowest)));
    rows.add(
        Table.row(
            "mean",
            Arrays.stream(one.loads()).filter(Double::isFinite).average().orElse(Double.NaN)));
    rows.add(Table.row("highest", Digits.text(one.load(highest)) + " at " + grid.format(highest)));
    for (Driver driver : one.drivers()) {
      if (driver.size() > one.size()) {
        rows.add(Table.row(driver.name() + " runs to", grid.format(driver.size() - 1)));
      }
    }
    WorkCalendar calendar = one.calendar();
    if (!calendar.equals(WorkCalendar.DEFAULT)) {
      LocalDate from = grid.localTime(0).toLocalDate();
      LocalDate to = grid.localTime(one.size() - 1).toLocalDate();
      rows.add(
          Table.row(
              "weekend",
              calendar.weekend().stream()
                  .sorted()
                  .map(day -> day.name().toLowerCase(Locale.ROOT))
                  .collect(Collectors.joining(", "))));
      rows.add(
          Table.row(
              "holidays in the span",
              calendar.holidays().stream()
                  .filter(day -> !day.isBefore(from) && !day.isAfter(to))
                  .count()));
    }
    return rows;
  }

  private static String last(LoadSeries one) {
    return one.grid().format(one.size() - 1);
  }

  /** Exactly what a model fitted to the series would not take as it stands. */
  private List<Spell> suspectsIn(LoadSeries one) {
    List<Spell> found = new ArrayList<>();
    for (Finding f : screen.apply(one).findings()) {
      found.add(
          new Spell(
              one,
              f.kind().toString(),
              f.from(),
              f.to() - 1,
              f.length() * Math.abs(f.value() - f.usual()),
              LoadMessages.detail(f)));
    }
    for (DriverFault f : ScreenedDrivers.of(one).faults()) {
      found.add(
          new Spell(one, f.code().toString(), f.from(), f.to() - 1, f.to() - f.from(), f.detail()));
    }
    return found;
  }

  private static List<Spell> gapsIn(LoadSeries one) {
    List<Spell> gaps = new ArrayList<>();
    for (int i = 0; i < one.size(); i++) {
      int from = i;
      while (i < one.size() && Double.isNaN(one.load(i))) {
        i++;
      }
      if (i > from) {
        gaps.add(new Spell(one, "gap", from, i - 1, i - from, ""));
      }
    }
    return gaps;
  }

  /** The largest of each kind, in the order of their series and times. */
  private Table spells(String id, String title, List<Spell> all) {
    boolean gaps = id.equals("gaps");
    Map<String, Integer> counts = new HashMap<>();
    List<Spell> kept = new ArrayList<>();
    for (Spell spell : all.stream().sorted(Comparator.comparingDouble(s -> -s.weight())).toList()) {
      if (counts.merge(spell.kind(), 1, Integer::sum) <= most) {
        kept.add(spell);
      }
    }
    kept.sort(Comparator.comparing((Spell s) -> s.series().name()).thenComparing(s -> s.from()));
    List<List<Object>> rows = new ArrayList<>();
    for (Spell spell : kept) {

      TimeGrid grid = spell.series().grid();
      List<Object> row =
          new ArrayList<>(
              List.of(spell.series().name(), grid.format(spell.from()), grid.format(spell.to())));
      row.addAll(
          gaps ? List.of(spell.to() - spell.from() + 1) : List.of(spell.kind(), spell.detail()));
      rows.add(row.subList(named ? 0 : 1, row.size()));
    }
    List<String> columns =
        gaps
            ? List.of("series", "from", "to", "intervals")
            : List.of("series", "from", "to", "kind", "detail");
    String cut =
        kept.size() < all.size() ? ": the largest " + kept.size() + " of " + all.size() : "";
    return new Table(id, title + cut, columns.subList(named ? 0 : 1, columns.size()), rows);
  }
}
