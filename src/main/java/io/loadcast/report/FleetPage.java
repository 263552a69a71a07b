package io.loadcast.report;

import io.loadcast.reconcile.Position;
import io.loadcast.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Many series in one file. The front page has the total, then the groups, the series that need
 * attention, and a table of them all. Each row opens that one's own page.
 */
final class FleetPage {
  static final String BAND_WIDTH = "band_width_%";
  static final String CHANGE = "change_%";
  static final String MEAN = "mean";
  static final String FAULTY = "missing_or_suspect_%";

  /**
   * The columns that can rank a fleet, most telling first, and what each is called in a sentence.
   */
  private static final List<Map.Entry<String, String>> MEASURES =
      List.of(
          Map.entry(Measure.MAPE.column(), "MAPE"),
          Map.entry(Measure.NMAE.column(), "NMAE"),
          Map.entry(FAULTY, "share missing or suspect"));

  /** A browser opens a file of this size in seconds, and gives up at about five times as much. */
  private static final long MOST_STORED_BYTES = 100_000_000;

  private static final int MOST_CHARTS = 6;
  private static final int MOST_ROWS_SHOWN = 10;

  private final List<FleetMember> series = new ArrayList<>();
  private final List<FleetMember> sums = new ArrayList<>();
  private final Map<String, Position> positions = new HashMap<>();
  private final Map<String, Chart> thumbnails = new HashMap<>();

  /** The pages that fit in the file, each with its number. */
  private final Map<FleetMember, Integer> stored = new IdentityHashMap<>();

  private final long room;
  private String kind = "Fleet";
  private @Nullable Page total;

  FleetPage() {
    this(MOST_STORED_BYTES);
  }

  FleetPage(long room) {
    this.room = room;
  }

  /** Says where a page that is yet to be added stands. By default it is a series in no group. */
  void place(String name, Position position) {
    positions.put(name, position);
  }

  private Position position(String name) {
    return positions.getOrDefault(name, Position.SERIES);
  }

  /** Keeps a page, compressed. */
  void add(Page page) {
    Position position = position(page.title());
    kind = page.kind();
    total = position.equals(Position.TOTAL) ? page : total;
    page.thumbnail().ifPresent(chart -> thumbnails.put(page.title(), chart));
    // Sums come from fine to coarse, and are read the other way.
    (position.isSum() ? sums : series)
        .add(position.isSum() ? 0 : series.size(), FleetMember.of(page));
  }

  /** The front page. Call it once, after the last page has been added. */
  Page overview(Map<String, String> failures) {
    Optional<Map.Entry<String, String>> measure = measure();
    String order = measure.map(Map.Entry::getKey).orElse(MEAN);
    // NaN sorts as the greatest, so a series that could not be measured counts among the worst.
    Comparator<FleetMember> greatestFirst =
        Comparator.comparingDouble((FleetMember one) -> -Math.abs(one.figure(order)))
            .thenComparing(FleetMember::name);
    series.sort(
        Comparator.comparing((FleetMember one) -> !Double.isNaN(one.figure(order)))
            .thenComparing(greatestFirst));
    Attention attention = new Attention(series);
    List<FleetMember> flagged =
        series.stream().filter(one -> !attention.reasons(one).isEmpty()).toList();
    store(Stream.of(sums, flagged, series).flatMap(List::stream).toList());

    String count = Digits.text(series.size() + failures.size()) + " series";
    Page page =
        new Page(
            kind,
            total == null
                ? count
                : total.title() + ", the sum of " + Digits.text(series.size()) + " series");
    int troubled = flagged.size() + failures.size();
    String verdict =
        troubled == 0
            ? "No series needs attention."
            : "Of the "
                + count
                + ", "
                + Digits.text(troubled)
                + (troubled == 1 ? " needs" : " need")
                + " attention.";
    if (total == null) {
      page.summary(
          (measure.map(by -> rank(page, by.getKey(), by.getValue())).orElse("") + " " + verdict)
              .strip());
      page.figure(
          "Need attention",
          Digits.text(troubled),
          failures.isEmpty() ? "none failed" : failures.size() + " failed");
    } else {
      page.leadWith(total, verdict, link(sums.get(0)));
    }
    addGroups(page, greatestFirst, order);
    if (sums.isEmpty()) {
      addCharts(page, measure.isPresent() ? "The worst series" : "The largest series", series);
    }
    page.heading("Series");
    if (troubled > 0) {
      page.add(needingAttention(failures, flagged, attention));
    }
    page.placeWarnings();
    if (!series.isEmpty()) {
      page.add(everySeries(measure.isPresent() ? "From worst to best" : "Every series", order));
    }
    return page;
  }

  /** MAPE serves only where every series has one; any other measure, where some series has it. */
  private Optional<Map.Entry<String, String>> measure() {
    return MEASURES.stream()
        .filter(
            measure -> {
              long known = Values.known(Values.of(series, m -> m.figure(measure.getKey()))).count();
              return known > 0
                  && (known == series.size() || !measure.getKey().equals(Measure.MAPE.column()));
            })
        .findFirst();
  }

  /** Adds the key figures of a measure, and gives them as a sentence. */
  private String rank(Page page, String column, String name) {
    double[] figures = Values.of(series, member -> member.figure(column));
    int worst = Values.highest(figures);
    int best = Values.lowest(figures);
    String median = Words.percent(FleetMember.median(series, column), 2);
    page.figure("Median " + name, median, "of " + Digits.text(series.size()) + " series");
    page.figure("Worst", Words.percent(figures[worst], 2), series.get(worst).name());
    page.figure("Best", Words.percent(figures[best], 2), series.get(best).name());
    return "The median "
        + name
        + " is "
        + median
        + ", and "
        + series.get(worst).name()
        + " has the greatest.";
  }

  /** A table for each level, and charts of the coarsest. */
  private void addGroups(Page page, Comparator<FleetMember> order, String metered) {
    Map<String, List<FleetMember>> levels = new LinkedHashMap<>();
    sums.forEach(
        one ->
            levels
                .computeIfAbsent(position(one.name()).level(), unused -> new ArrayList<>())
                .add(one));
    levels.remove(Position.TOTAL.level());
    boolean coarsest = true;
    for (Map.Entry<String, List<FleetMember>> level : levels.entrySet()) {
      List<FleetMember> groups = level.getValue().stream().sorted(order).toList();
      addCharts(page, "By " + level.getKey(), coarsest ? groups : List.of());
      page.add(
          new Card("Every " + level.getKey(), "")
              .add(table("name", groups).metering(metered).showing(MOST_ROWS_SHOWN)));
      coarsest = false;
    }
  }

  private void addCharts(Page page, String heading, List<FleetMember> members) {
    if (!thumbnails.isEmpty()) {
      page.heading(heading);
    }
    for (FleetMember member : members.subList(0, Math.min(MOST_CHARTS, members.size()))) {
      Chart chart = thumbnails.get(member.name());
      if (chart != null) {
        page.add(new Card(member.name(), "").half().add(chart));
      }
    }
  }

  private Card needingAttention(
      Map<String, String> failures, List<FleetMember> flagged, Attention attention) {
    List<Tag> items = new ArrayList<>();
    failures.forEach(
        (name, reason) -> items.add(Tag.of("li", Tag.of("b", name), " failed: " + reason)));
    for (FleetMember member : flagged) {
      Tag name =
          link(member).isEmpty()
              ? Tag.of("b", member.name())
              : Tag.of("a", Tag.of("b", member.name())).with("href", link(member));
      items.add(Tag.of("li", name, ": " + String.join(" ", attention.reasons(member))));
    }
    int shown = Math.min(MOST_ROWS_SHOWN, items.size());
    Card card = new Card("Need attention", "").add(Tag.of("ul", items.subList(0, shown)));
    Tag more = Tag.of("summary", "Show " + Digits.text(items.size() - shown) + " more");
    return shown == items.size()
        ? card
        : card.add(Tag.of("details", more, Tag.of("ul", items.subList(shown, items.size()))));
  }

  private Card everySeries(String title, String metered) {
    long open = series.stream().filter(stored::containsKey).count();
    String caption =
        open == series.size()
            ? "Choose a series to open its own report."
            : "Only "
                + open
                + " open their own reports. More would make this file too large for a browser.";
    Tag search =
        Tag.of("input")
            .with("type", "search")
            .with("placeholder", "Find a series")
            .with("aria-label", "Find a series");
    return new Card(title, caption)
        .add(search)
        .add(table("series", series).metering(metered).showing(series.size()));
  }

  private TableView table(String first, List<FleetMember> members) {
    List<String> columns =
        members.stream().flatMap(member -> member.cells().keySet().stream()).distinct().toList();
    boolean grouped = members.stream().anyMatch(one -> !position(one.name()).parent().isEmpty());
    List<List<Object>> rows = new ArrayList<>();
    for (FleetMember member : members) {
      List<Object> row = new ArrayList<>(List.of(member.name()));
      columns.forEach(column -> row.add(member.cells().getOrDefault(column, Double.NaN)));
      row.addAll(grouped ? List.of(position(member.name()).parent()) : List.of());
      row.add(member.warnings().size());
      rows.add(row);
    }
    List<String> names =
        Stream.of(
                List.of(first),
                columns,
                grouped ? List.of("within", "warnings") : List.of("warnings"))
            .flatMap(List::stream)
            .toList();
    return TableView.of(names, rows).linking(row -> link(members.get(row)));
  }

  private void store(List<FleetMember> wanted) {
    long used = 0;
    for (FleetMember member : wanted) {
      if (used < room && stored.putIfAbsent(member, stored.size()) == null) {
        used += member.packed().length();
      }
    }
  }

  private String link(FleetMember member) {
    return stored.containsKey(member) ? "#series-" + stored.get(member) : "";
  }

  /** The overview, a place for the page that is open, and the pages that {@code fleet.js} opens. */
  List<Tag> body(Page overview) {
    List<Tag> body = new ArrayList<>();
    body.add(
        Tag.of("main", overview.tag().with("id", "overview"), Tag.of("div").with("id", "view")));
    stored.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(
            one ->
                Tag.verbatim("script", one.getKey().packed())
                    .with("type", "text/plain")
                    .with("id", "stored-series-" + one.getValue()))
        .forEach(body::add);
    return body;
  }
}
