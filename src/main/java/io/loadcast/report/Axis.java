package io.loadcast.report;

import io.loadcast.series.TimeGrid;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A chart's horizontal axis.
 *
 * @param spec what {@code axes.js} reads
 * @param position where the point of each index lies
 */
record Axis(Map<String, Object> spec, IntToDoubleFunction position) {

  /** The first so many intervals of a grid. */
  static Axis time(TimeGrid grid, int count) {
    Map<String, Object> spec = new HashMap<>();
    spec.put("grain", Times.Grain.of(grid.step()).name().toLowerCase(Locale.ROOT));
    spec.put("offsets", offsets(grid, count));
    if (grid.step().isIntraday()) {
      long start = grid.epochSecond(0);
      spec.putAll(Map.of("start", start, "step", grid.epochSecond(1) - start, "count", count));
    } else {
      spec.put("values", IntStream.range(0, count).mapToDouble(grid::epochSecond).toArray());
    }
    return new Axis(spec, grid::epochSecond);
  }

  /** Each offset from UTC that the grid's clock had, and from when. */
  private static List<Object> offsets(TimeGrid grid, int count) {
    long first = grid.epochSecond(-1);
    List<Object> offsets = new ArrayList<>();
    offsets.add(List.of(first, grid.clock().offsetAt(first).getTotalSeconds()));
    ZoneRules rules = grid.clock().rules();
    for (ZoneOffsetTransition change = rules.nextTransition(Instant.ofEpochSecond(first));
        change != null && change.toEpochSecond() <= grid.epochSecond(count + 1);
        change = rules.nextTransition(change.getInstant())) {
      offsets.add(List.of(change.toEpochSecond(), change.getOffsetAfter().getTotalSeconds()));
    }
    return offsets;
  }

  /** Things with names, evenly spaced. */
  static Axis names(List<String> names) {
    return new Axis(Map.of("names", names), index -> index);
  }

  /** Numbers, which must not fall. */
  static Axis numbers(String title, double[] values) {
    return new Axis(Map.of("title", title, "values", values), index -> values[index]);
  }

  /** The same axis on a logarithmic scale, unless it starts at zero or below. */
  Axis logarithmic() {
    return with("log", position.applyAsDouble(0) > 0);
  }

  /** The same axis with a name for each point's tooltip. */
  Axis naming(List<String> points) {
    return with("pointNames", points);
  }

  Axis titled(String title) {
    return with("title", title);
  }

  private Axis with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(spec);
    more.put(key, value);
    return new Axis(more, position);
  }

  double at(int index) {
    return position.applyAsDouble(index);
  }
}
