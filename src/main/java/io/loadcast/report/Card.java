package io.loadcast.report;

import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A titled box on a page. Charts within one card zoom together. */
final class Card {
  private final String title;
  private final List<Object> content = new ArrayList<>();
  private String selector = "section.card";
  private boolean half;
  private boolean charted;

  Card(String title, String caption) {
    this.title = title;
    content.add(Tag.of("h3", title));
    if (!caption.isEmpty()) {
      content.add(Tag.of("p.caption", caption));
    }
  }

  /** A card that holds a table and nothing else. */
  static Card of(Table table) {
    return new Card(table.title(), "").add(new TableView(table));
  }

  /** Sentences in a list. */
  static Card listing(String title, Collection<String> sentences) {
    return new Card(title, "")
        .add(Tag.of("ul", sentences.stream().map(sentence -> Tag.of("li", sentence)).toList()));
  }

  Card add(Tag tag) {
    content.add(tag);
    return this;
  }

  Card add(Chart chart) {
    charted = true;
    return add(chart.figure(title));
  }

  Card add(TableView table) {
    if (table.isLong()) {
      selector += ".long";
    }
    content.add(table.tags());
    return this;
  }

  /** Takes half the page's width, where the next or the last card does too. */
  Card half() {
    half = true;
    return this;
  }

  Card warning() {
    selector += ".warnings";
    return this;
  }

  boolean hasChart() {
    return charted;
  }

  boolean isHalf() {
    return half;
  }

  Tag tag() {
    return Tag.of(selector, content);
  }
}
