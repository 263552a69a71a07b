package io.loadcast.cli;

import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.reconcile.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One model's backtest metrics by series and over all of them, kept without the forecasts. */
final class Scores {
  private final String model;
  private final Map<String, Metrics> members = new LinkedHashMap<>();
  private final Map<String, Metrics> totals = new LinkedHashMap<>();
  private final Map<String, Metrics> levels = new LinkedHashMap<>();
  private final List<Metrics> byLead = new ArrayList<>();

  private int firstLead = 1;

  Scores(String model) {
    this.model = model;
  }

  /**
   * Scores one more series or sum. Sums stay out of the overall figures, which they would double.
   */
  void add(BacktestResult result, Position position) {
    if (position.isSum()) {
      Metrics metrics = result.metrics();
      totals.put(result.series().name(), metrics);
      if (position.kind() == Position.Kind.GROUP) {
        levels.merge(position.level(), metrics, Metrics::plus);
      }
      return;
    }
    members.put(result.series().name(), result.metrics());
    firstLead = result.windows().get(0).forecast().lead(0);
    List<Metrics> leads = result.metricsByLead();
    for (int i = 0; i < leads.size(); i++) {
      if (i < byLead.size()) {
        byLead.set(i, byLead.get(i).plus(leads.get(i)));
      } else {
        byLead.add(leads.get(i));
      }
    }
  }

  String model() {
    return model;
  }

  /** Each series's metrics in order, and then the groups' and the total's. */
  Map<String, Metrics> bySeries() {
    Map<String, Metrics> all = new LinkedHashMap<>(members);
    all.putAll(totals);
    return all;
  }

  /**
   * The metrics of the points of each level's groups together, by its column, from fine to coarse.
   */
  Map<String, Metrics> byLevel() {
    return Collections.unmodifiableMap(levels);
  }

  /** The metrics of every series's points together. */
  Metrics overall() {
    return members.values().stream().reduce(Metrics::plus).orElseThrow();
  }

  /** {@link #overall} at each lead. Index 0 is {@link #firstLead}. */
  List<Metrics> byLead() {
    return Collections.unmodifiableList(byLead);
  }

  /** Whether series are ranked by MAPE. If one has none, all are ranked by NMAE. */
  boolean ranksByMape() {
    return members.values().stream().allMatch(metrics -> metrics.zeros() == 0);
  }

  /** The series that have a rank, each with its figure, from worst to best. */
  List<Map.Entry<String, Double>> worstFirst() {
    boolean byMape = ranksByMape();
    return members.entrySet().stream()
        .map(
            entry ->
                Map.entry(
                    entry.getKey(),
                    byMape ? entry.getValue().mape().orElse(Double.NaN) : entry.getValue().nmae()))
        .filter(entry -> !entry.getValue().isNaN())
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .toList();
  }

  /** The lead of the first step that is delivered. */
  int firstLead() {
    return firstLead;
  }
}
