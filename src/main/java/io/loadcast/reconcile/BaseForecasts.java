package io.loadcast.reconcile;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.Step;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The forecasts of every series and sum before they add up, held until {@link MinT} moves them. */
final class BaseForecasts {
  private final Bounds bounds;
  private final Map<String, Position> positions;
  private final Map<String, Group> groups;

  /** The series, and then the sums from fine to coarse, as {@link MinT} needs them. */
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private final Map<String, ErrorSample> informed = new LinkedHashMap<>();
  private final Map<String, ErrorSample> blind = new LinkedHashMap<>();
  private boolean anyWeather;

  /** The forecasts by their ends. A sum's are those of the mean of {@code count} series. */
  private record Entry(Map<Integer, Forecast> forecasts, int count, double size) {}

  /** The maps are those of the hierarchy, which go on growing. */
  BaseForecasts(Bounds bounds, Map<String, Position> positions, Map<String, Group> groups) {
    this.bounds = bounds;
    this.positions = positions;
    this.groups = groups;
  }

  private Group root() {
    return Objects.requireNonNull(groups.get(Hierarchy.ROOT));
  }

  /** Adds a series, or the mean of so many. A sum must come after all that it holds. */
  void add(String key, List<Forecast> forecasts, PastErrors errors, int count) {
    Map<Integer, Forecast> byEnd = new TreeMap<>();
    forecasts.forEach(forecast -> byEnd.put(root().endOf(forecast), forecast));
    entries.put(key, new Entry(byEnd, count, count * errors.size()));
    Step step = forecasts.get(0).grid().step();
    boolean differ = !Arrays.equals(errors.informed().forecast(), errors.blind().forecast());
    ErrorSample sample = ErrorSample.of(errors.informed(), step, count);
    informed.put(key, sample);
    blind.put(key, differ ? ErrorSample.of(errors.blind(), step, count) : sample);
    anyWeather |= differ;
  }

  /** The covariance of the errors with future weather, and then without if that differs. */
  List<Covariance> covariances() {
    return (anyWeather ? Stream.of(informed, blind) : Stream.of(informed))
        .map(Covariance::of)
        .filter(one -> one.points() > 0)
        .map(
            one ->
                MinT.withStretches(tree(key -> !groups.containsKey(key) || one.row(key) >= 0), one))
        .toList();
  }

  /** The chosen entries, each under the nearest chosen sum. A series under none is left out. */
  private List<MinT.Node> tree(Predicate<String> chosen) {
    Set<String> sums = new HashSet<>(groups.keySet());
    sums.removeIf(key -> !entries.containsKey(key) || !chosen.test(key));
    Function<String, Optional<String>> parent =
        key -> Hierarchy.above(key, positions).stream().filter(sums::contains).findFirst();
    Map<String, Integer> indices = new LinkedHashMap<>();
    for (String key : entries.keySet()) {
      if (sums.contains(key) || (chosen.test(key) && parent.apply(key).isPresent())) {
        indices.put(key, indices.size());
      }
    }
    return indices.keySet().stream()
        .map(
            key ->
                new MinT.Node(key, parent.apply(key).map(indices::get).orElse(-1), entry(key).size))
        .toList();
  }

  private Entry entry(String key) {
    return Objects.requireNonNull(entries.get(key));
  }

  /** Moves the series's forecasts, and with them every group's sum. */
  void reconcile(Covariance covariance) {
    Set<Integer> ends = new TreeSet<>();
    groups.keySet().stream()
        .filter(entries::containsKey)
        .forEach(key -> ends.addAll(entry(key).forecasts.keySet()));
    List<MinT.Node> solved = List.of();
    MinT solver = null;
    for (int end : ends) {
      List<MinT.Node> nodes = tree(key -> takesPart(key, end, covariance));
      if (!nodes.isEmpty()) {
        solver = solver != null && nodes.equals(solved) ? solver : new MinT(nodes, covariance);
        solved = nodes;
        double[][] changes = changes(nodes, end, solver);
        for (int i = 0; i < nodes.size(); i++) {
          apply(nodes.get(i).name(), end, changes[i], covariance);
        }
      }
    }
  }

  /** A sum's own forecast counts only where it is of the very series that were forecast. */
  private boolean takesPart(String key, int end, Covariance covariance) {
    Group group = groups.get(key);
    return entry(key).forecasts.containsKey(end)
        && (group == null
            || (covariance.row(key) >= 0
                && group.at(end).filter(sum -> sum.count() == entry(key).count).isPresent()));
  }

  private Forecast forecast(String key, int end) {
    return Objects.requireNonNull(entry(key).forecasts.get(end));
  }

  /** For each node, the changes to the last steps, which all of them have. */
  private double[][] changes(List<MinT.Node> nodes, int end, MinT solver) {
    List<Forecast> base = nodes.stream().map(node -> forecast(node.name(), end)).toList();
    int[] counts = nodes.stream().mapToInt(node -> entry(node.name()).count).toArray();
    int steps = base.stream().mapToInt(Forecast::size).min().orElseThrow();
    double[][] changes = new double[nodes.size()][steps];
    double[] values = new double[nodes.size()];
    for (int step = 0; step < steps; step++) {
      int back = steps - step;
      Arrays.setAll(values, i -> counts[i] * base.get(i).value(base.get(i).size() - back));
      double[] atStep = solver.changes(values);
      for (int i = 0; i < values.length; i++) {
        changes[i][step] = atStep[i];
      }
    }
    return changes;
  }

  /** Only series are moved. Sums follow them, and so add up even where a bound holds one back. */
  private void apply(String key, int end, double[] changes, Covariance covariance) {
    Forecast base = forecast(key, end);
    Group group = groups.get(key);
    if (group != null) {
      group.at(end).orElseThrow().takeBands(base, covariance.stretch(key));
      return;
    }
    Forecast moved = bounds.moved(base, changes, covariance.stretch(key));
    entry(key).forecasts.put(end, moved);
    double[] by = Vectors.along(moved.values(), -1, base.values());
    for (String above : Hierarchy.above(key, positions)) {
      Objects.requireNonNull(groups.get(above)).at(end).orElseThrow().move(by);
    }
  }

  /** A series's forecast as it now stands. */
  Forecast latest(String series, Forecast base) {
    return entries.containsKey(series) ? forecast(series, root().endOf(base)) : base;
  }
}
