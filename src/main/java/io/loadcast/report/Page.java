package io.loadcast.report;

import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report says about one thing: a heading, key figures, warnings and cards. */
final class Page {
  private static final int MOST_FILES = 3;

  private final String kind;
  private String title;
  private final List<Tag> facts = new ArrayList<>();
  private final List<Tag> figures = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> told = new HashSet<>();
  private final List<Object> blocks = new ArrayList<>();
  private final Map<String, Object> standing = new LinkedHashMap<>();
  private String summary = "";
  private int warningsAt;
  private @Nullable Chart thumbnail;

  Page(String kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  String kind() {
    return kind;
  }

  String title() {
    return title;
  }

  /** Names the files that were read. */
  void source(List<String> files) {
    if (!files.isEmpty()) {
      int more = files.size() - MOST_FILES;
      String named = String.join(", ", files.subList(0, Math.min(MOST_FILES, files.size())));
      fact("From", named + (more > 0 ? " and " + more + " more" : ""));
    }
  }

  /**
   * Takes a file's name for a title, as the column of a lone series seldom says whose load it is.
   */
  void entitle(String file) {
    fact("Column", title.equals(file) ? "" : title);
    title = file.replaceFirst("(?<=.)(\\.\\w{2,4})?(\\.gz)?$", "");
  }

  void retitle(String words) {
    title = words.isEmpty() ? title : words;
  }

  /** The one or two sentences that a reader in a hurry takes away. */
  void summary(String sentences) {
    summary = sentences;
  }

  void fact(String name, String value) {
    if (!value.isEmpty()) {
      facts.add(Tag.of("div", Tag.of("dt", name), Tag.of("dd", value)));
    }
  }

  /** Says what times the page covers, and on whose clock. */
  void period(String name, TimeGrid grid, int first, int last) {
    fact(name, Times.period(grid, first, last));
    fact("Step", Times.span(grid.step(), 1));
    if (grid.step().isIntraday()) {
      fact("Times", Times.zone(grid));
    }
  }

  void figure(String name, String value, String note) {
    figures.add(Tag.of("div", Tag.of("dt", name), Tag.of("dd.value", value), Tag.of("dd", note)));
  }

  void warn(Collection<String> sentences) {
    sentences.stream().filter(sentence -> !warnsOf(sentence)).forEach(warnings::add);
  }

  void reword(UnaryOperator<String> wording) {
    List<String> worded = warnings.stream().map(wording).toList();
    warnings.clear();
    warnings.addAll(worded);
  }

  Set<String> warnings() {
    return warnings;
  }

  /** Whether a notice is among the warnings, with or without its model's name before it. */
  boolean warnsOf(String notice) {
    return Stream.concat(warnings.stream(), told.stream())
        .anyMatch(warning -> warning.endsWith(notice) || notice.endsWith(warning));
  }

  /** Puts the warnings after what has been added so far, and not at the top. */
  void placeWarnings() {
    warningsAt = blocks.size();
  }

  /** Gives a small chart to stand for this page on a fleet's. */
  void thumbnail(Chart chart) {
    thumbnail = chart;
  }

  Optional<Chart> thumbnail() {
    return Optional.ofNullable(thumbnail);
  }

  /** Opens as another page does, as far as its first chart, and links to the rest of it. */
  void leadWith(Page other, String moreSummary, String address) {
    summary = other.summary + " " + moreSummary;
    facts.addAll(other.facts);
    figures.addAll(other.figures);
    other.warningCard().ifPresent(blocks::add);
    other.blocks.stream()
        .filter(block -> block instanceof Card card && card.hasChart())
        .findFirst()
        .ifPresent(blocks::add);
    blocks.add(
        Tag.of("p", Tag.of("a", "The full report on " + other.title + " ›").with("href", address)));
    told.addAll(other.warnings);
  }

  private Optional<Card> warningCard() {
    return warnings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Card.listing(warnings.size() == 1 ? "Warning" : "Warnings", warnings).warning());
  }

  void heading(String words) {
    blocks.add(Tag.of("h2", words));
  }

  void add(Card card) {
    blocks.add(card);
  }

  /** Gives a cell of this page's row in a fleet's table. */
  void stand(String column, Object cell) {
    standing.put(column, cell);
  }

  Map<String, Object> standing() {
    return standing;
  }

  Tag tag() {
    Tag cards = Tag.of("div.cards");
    if (!figures.isEmpty()) {
      cards.add(Tag.of("dl.figures", figures));
    }
    List<Object> all = new ArrayList<>(blocks);
    warningCard().ifPresent(card -> all.add(warningsAt, card));
    for (int i = 0; i < all.size(); i++) {
      if (isHalf(all, i) && isHalf(all, i + 1)) {
        cards.add(Tag.of("div.pair", ((Card) all.get(i)).tag(), ((Card) all.get(++i)).tag()));
      } else {
        cards.add(all.get(i) instanceof Card card ? card.tag() : all.get(i));
      }
    }
    Tag header = Tag.of("header", Tag.of("p.kind", kind), Tag.of("h1", title));
    if (!summary.isEmpty()) {
      header.add(Tag.of("p.summary", summary));
    }
    return Tag.of("article", header.add(Tag.of("dl.facts", facts)), cards);
  }

  private static boolean isHalf(List<Object> blocks, int index) {
    return index < blocks.size() && blocks.get(index) instanceof Card card && card.isHalf();
  }
}
