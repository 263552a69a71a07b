package io.loadcast.report;

import io.loadcast.text.Digits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Many series in one file: a table from worst to best, whose rows open each series's own page. */
final class FleetPage {
  static final String BAND_WIDTH = "band_width_%";
  static final String FAULTY = "missing_or_suspect_%";

  /**
   * The columns that can rank a fleet, most telling first, and what each is called in a sentence.
   */
  private static final List<Map.Entry<String, String>> MEASURES =
      List.of(
          Map.entry(Measure.MAPE.column(), "MAPE"),
          Map.entry(Measure.NMAE.column(), "NMAE"),
          Map.entry(BAND_WIDTH, "band width"),
          Map.entry(FAULTY, "share missing or suspect"));

  /** A browser opens a file of this size in seconds, and gives up at about five times as much. */
  private static final long MOST_STORED_BYTES = 100_000_000;

  private final List<Member> members = new ArrayList<>();
  private final long room;
  private String kind = "Fleet";

  private record Member(
      String name, Map<String, Object> cells, Set<String> warnings, String packed) {
    double figure(String column) {
      return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  FleetPage() {
    this(MOST_STORED_BYTES);
  }

  FleetPage(long room) {
    this.room = room;
  }

  /** Keeps a series's page, compressed. */
  void add(Page page) {
    Tag whole = Tag.of("div", Tag.of("a.back", "‹ All series").with("href", "#all"), page.tag());
    kind = page.kind();
    members.add(new Member(page.title(), page.standing(), page.warnings(), packed(whole.markup())));
  }

  private static String packed(String markup) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(markup.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** The page that lists the series. Call it once, after the last has been added. */
  Page overview(int failures) {
    Page page = new Page(kind, Digits.text(members.size() + failures) + " series");
    members.sort(Comparator.comparing(Member::name));
    Optional<Map.Entry<String, String>> measure = measure();
    measure.ifPresent(by -> rank(page, by.getKey(), by.getValue()));
    long warned = members.stream().filter(member -> !member.warnings().isEmpty()).count();
    page.figure(
        "With warnings",
        Digits.text((double) warned),
        failures == 0 ? "none failed" : failures + " failed");

    if (!members.isEmpty()) {
      page.add(ranking(measure.map(Map.Entry::getKey).orElse("")));
    }
    return page;
  }

  /** MAPE serves only where every series has one; any other measure, where some series has it. */
  private Optional<Map.Entry<String, String>> measure() {
    return MEASURES.stream()
        .filter(
            measure -> {
              long known =
                  Values.known(Values.of(members, m -> m.figure(measure.getKey()))).count();
              return known > 0
                  && (known == members.size() || !measure.getKey().equals(Measure.MAPE.column()));
            })
        .findFirst();
  }

  private void rank(Page page, String column, String name) {
    // NaN sorts as the greatest, so a series that could not be measured counts among the worst.
    members.sort(Comparator.comparingDouble((Member member) -> member.figure(column)).reversed());
    double[] figures = Values.of(members, member -> member.figure(column));
    int worst = Values.highest(figures);
    int best = Values.lowest(figures);
    String median = Words.percent(Values.quantile(figures, 0.5), 2);
    page.summary(
        "The median "
            + name
            + " is "
            + median
            + ", and "
            + members.get(worst).name()
            + " has the greatest."
            + (column.equals(BAND_WIDTH)
                ? " The wider its band, the less certain a forecast."
                : ""));
    page.figure("Median " + name, median, "of " + Digits.text(members.size()) + " series");
    page.figure("Worst", Words.percent(figures[worst], 2), members.get(worst).name());
    page.figure("Best", Words.percent(figures[best], 2), members.get(best).name());
  }

  private Card ranking(String measure) {
    List<String> columns =
        members.stream().flatMap(member -> member.cells().keySet().stream()).distinct().toList();
    List<List<Object>> rows = new ArrayList<>();
    for (Member member : members) {
      List<Object> row = new ArrayList<>(List.of(member.name()));
      columns.forEach(column -> row.add(member.cells().getOrDefault(column, Double.NaN)));
      row.add(member.warnings().size());
      rows.add(row);
    }
    List<String> names =
        Stream.of(List.of("series"), columns, List.of("warnings")).flatMap(List::stream).toList();
    int stored = stored();
    String caption =
        stored == members.size()
            ? "Choose a series to open its own report."
            : "The first "
                + stored
                + " open their own reports. More would make this file too large for a browser.";
    Tag search =
        Tag.of("input")
            .with("type", "search")
            .with("placeholder", "Find a series")
            .with("aria-label", "Find a series");
    return new Card(measure.isEmpty() ? "Series" : "From worst to best", caption)
        .add(search)
        .add(
            TableView.of(names, rows)
                .metering(measure)
                .showing(rows.size())
                .linking(row -> row < stored ? "#series-" + row : ""));
  }

  private int stored() {
    int count = 0;
    for (long used = 0; count < members.size() && used < room; count++) {
      used += members.get(count).packed().length();
    }
    return count;
  }

  /** The overview, a place for the page that is open, and the pages that {@code fleet.js} opens. */
  List<Tag> body(Page overview) {
    List<Tag> body = new ArrayList<>();
    body.add(
        Tag.of("main", overview.tag().with("id", "overview"), Tag.of("div").with("id", "view")));
    for (int i = 0, stored = stored(); i < stored; i++) {
      body.add(
          Tag.verbatim("script", members.get(i).packed())
              .with("type", "text/plain")
              .with("id", "stored-series-" + i));
    }
    return body;
  }
}
