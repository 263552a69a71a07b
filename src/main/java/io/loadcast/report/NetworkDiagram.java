package io.loadcast.report;

import io.loadcast.text.Digits;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Draws a network's branches side by side, inputs on top, with the lateral links into the hub. */
final class NetworkDiagram {
  private static final int COLUMN = 150;
  private static final int BOX_WIDTH = 112;
  private static final int BOX_HEIGHT = 42;
  private static final int ROW = 90;
  private static final int LONGEST_NAME = 15;
  private static final Pattern WHOLE = Pattern.compile("\\d+");

  private final Tag svg = Tag.of("svg.diagram");

  private NetworkDiagram() {}

  static String caption(TableColumns branches) {
    return branches.size() > 1 ? "Dashed arrows are the lateral links, which feed the hub." : "";
  }

  /** Takes a row for each branch, with the hub last. */
  static Tag of(TableColumns branches) {
    return new NetworkDiagram().draw(branches);
  }

  private Tag draw(TableColumns branches) {
    int hub = branches.size() - 1;
    int width = COLUMN * Math.max(2, branches.size());
    List<List<String>> layers =
        branches.texts("units").stream()
            .map(units -> WHOLE.matcher(units).results().map(MatchResult::group).toList())
            .toList();
    int depth = layers.stream().mapToInt(List::size).max().orElseThrow();
    int bottom = ROW * (depth + 1) + 1;
    IntUnaryOperator centre = branch -> width / 2 + COLUMN * (2 * branch - hub) / 2;
    for (int branch = 0; branch <= hub; branch++) {
      int x = centre.applyAsInt(branch);
      box(
          "rect",
          x,
          1,
          branches.texts("branch").get(branch),
          Digits.count((long) branches.numbers("inputs")[branch], "input"));
      int y = 1;
      for (String units : layers.get(branch)) {
        arrow("forward", x, y + BOX_HEIGHT, x, y + ROW);
        y += ROW;
        boolean isHub = branch == hub && hub > 0;
        box(
            isHub ? "rect.hub" : "rect.layer",
            x,
            y,
            units + " units",
            isHub ? "hub" : "hidden layer");
        if (branch < hub) {
          lateral(x, centre.applyAsInt(hub), y, branch == hub - 1);
        }
      }
      arrow(
          "forward",
          x,
          y + BOX_HEIGHT,
          width / 2 + (2 * branch - hub) * BOX_WIDTH / (2 * hub + 4),
          bottom);
    }
    box("rect", width / 2, bottom, "Forecast", "linear output");
    return svg.with("viewBox", "0 0 " + width + " " + (bottom + BOX_HEIGHT + 1))
        .with("style", "max-width:" + width + "px")
        .with("role", "img")
        .with("aria-label", "The network's branches");
  }

  private void box(String selector, int x, int y, String name, String note) {
    String label =
        name.codePointCount(0, name.length()) > LONGEST_NAME
            ? name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…"
            : name;
    svg.add(
        Tag.of(selector)
            .with("x", x - BOX_WIDTH / 2)
            .with("y", y)
            .with("width", BOX_WIDTH)
            .with("height", BOX_HEIGHT)
            .with("rx", 7),
        Tag.of("text.name", label).with("x", x).with("y", y + 18),
        Tag.of("text.note", note).with("x", x).with("y", y + 33));
  }

  /** The hub's neighbour links straight across; a farther branch arcs over those between. */
  private void lateral(int x, int hubX, int y, boolean neighbour) {
    if (neighbour) {
      int level = y + BOX_HEIGHT / 2;
      int tip = hubX - BOX_WIDTH / 2;
      shape("path.lateral", "d", "M%d %dH%d", x + BOX_WIDTH / 2, level, tip - 7);
      shape(
          "polygon.lateral",
          "points",
          "%d,%d %d,%d %d,%d",
          tip,
          level,
          tip - 8,
          level - 4,
          tip - 8,
          level + 4);
    } else {
      int from = x + BOX_WIDTH / 4;
      int to = hubX - BOX_WIDTH / 4;
      shape(
          "path.lateral", "d", "M%d %dv-16q0 -10 10 -10H%dq10 0 10 10V%d", from, y, to - 10, y - 7);
      head("lateral", to, y);
    }
  }

  private void arrow(String style, int x, int y, int toX, int toY) {
    int middle = (y + toY - 7) / 2;
    shape(
        "path." + style,
        "d",
        "M%d %dC%d %d %d %d %d %d",
        x,
        y,
        x,
        middle + 8,
        toX,
        middle - 8,
        toX,
        toY - 7);
    head(style, toX, toY);
  }

  private void head(String style, int x, int y) {
    shape("polygon." + style, "points", "%d,%d %d,%d %d,%d", x, y, x - 4, y - 8, x + 4, y - 8);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void shape(String selector, String attribute, String pattern, Object... coordinates) {
    svg.add(Tag.of(selector).with(attribute, String.format(Locale.ROOT, pattern, coordinates)));
  }
}
