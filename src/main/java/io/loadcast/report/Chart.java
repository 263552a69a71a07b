package io.loadcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Builds one chart for {@code chart.js} to draw. Places along the axis are given as its indices.
 */
final class Chart {
  private final Axis axis;
  private final Map<String, Object> spec = new HashMap<>();
  private final Map<String, Object> vertical = new HashMap<>();
  private final List<Map<String, Object>> series = new ArrayList<>();
  private final List<Object> marks = new ArrayList<>();
  private final List<Object> levels = new ArrayList<>();
  private String selector = "figure";
  private int bands;

  Chart(Axis axis, String verticalTitle) {
    this.axis = axis;
    vertical.put("title", verticalTitle);
  }

  Chart line(String name, Ink ink, double[] values) {
    return add("line", name, ink, values);
  }

  Chart dots(String name, Ink ink, double[] values) {
    return add("dots", name, ink, values);
  }

  Chart bars(String name, Ink ink, double[] values) {
    return add("bars", name, ink, values).fromZero();
  }

  /** Add the widest of nested bands last. */
  Chart band(String name, double[] lower, double[] upper) {
    bands++;
    return add("band", name, Ink.FIRST, lower, upper);
  }

  /** Shades stretches of the axis, each from its first index to its last. */
  Chart spans(String name, Ink ink, List<int[]> stretches) {
    List<double[]> spans =
        stretches.stream().map(s -> new double[] {axis.at(s[0]), axis.at(s[1])}).toList();
    return add("spans", name, ink).set("spans", spans);
  }

  private Chart add(String shape, String name, Ink ink, double[]... columns) {
    series.add(
        new HashMap<>(
            Map.of("shape", shape, "name", name, "ink", ink.name(), "columns", List.of(columns))));
    return this;
  }

  /** The last series's values begin at this index. */
  Chart from(int index) {
    return set("from", index);
  }

  /** The last series's values lie at these indices only, and its line joins them. */
  Chart at(int[] indices) {
    return set("at", Arrays.stream(indices).boxed().toList());
  }

  /** The last series waits for a click on its key. */
  Chart hiddenIf(boolean hidden) {
    return set("hidden", hidden);
  }

  private Chart set(String key, Object value) {
    series.get(series.size() - 1).put(key, value);
    return this;
  }

  Chart mark(int index, double value, String label) {
    if (Double.isFinite(value)) {
      marks.add(Map.of("x", axis.at(index), "y", value, "label", label));
    }
    return this;
  }

  /** A dashed line across the chart. */
  Chart level(double value) {
    levels.add(Map.of("y", value));
    return this;
  }

  /** Sets off everything after this index as the future. */
  Chart origin(int index) {
    spec.put("origin", Map.of("x", axis.at(index)));
    return this;
  }

  /** What is in view at first. */
  Chart focus(int first, int last) {
    if (last > first) {
      spec.put("focus", List.of(axis.at(first), axis.at(last)));
    }
    return this;
  }

  Chart fromZero() {
    vertical.put("zero", true);
    return this;
  }

  /** A logarithmic vertical scale, unless a value so far is zero or below. */
  Chart logarithmic() {
    boolean positive =
        series.stream()
            .flatMap(each -> ((List<?>) Objects.requireNonNull(each.get("columns"))).stream())
            .flatMapToDouble(column -> Arrays.stream((double[]) column))
            .noneMatch(value -> value <= 0);
    vertical.put("log", positive);
    return this;
  }

  /** The page's main chart, which is tall and has buttons to zoom. */
  Chart main() {
    selector = "figure.tall";
    spec.put("zoomButtons", true);
    return this;
  }

  /** A low chart beneath another of the same axis. */
  Chart strip() {
    selector = "figure.short";
    return this;
  }

  /** The figure, with a description for those who cannot see it. */
  Tag figure(String description) {
    // Nested bands are translucent, so the key shows each as dark as those around it make it.
    int depth = bands;
    for (Map<String, Object> each : series) {
      if ("band".equals(each.get("shape"))) {
        each.put("depth", depth--);
      }
    }
    spec.putAll(
        Map.of(
            "x", axis.spec(), "y", vertical, "series", series, "marks", marks, "levels", levels));
    return Tag.of(
        selector,
        Tag.of("div.plot").with("role", "img").with("aria-label", description),
        Tag.verbatim("script", Json.of(spec)).with("type", "application/json"));
  }
}
