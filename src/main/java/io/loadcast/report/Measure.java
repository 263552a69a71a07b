package io.loadcast.report;

import io.loadcast.evaluate.Metrics;
import java.util.Locale;

/** The one figure by which a page compares errors. */
enum Measure {
  MAPE("mean absolute percentage error"),
  /** Stands in where an actual value is zero. */
  NMAE("mean absolute error, as a share of the mean load");

  private final String meaning;

  Measure(String meaning) {
    this.meaning = meaning;
  }

  static Measure suiting(Metrics metrics) {
    return metrics.zeros() == 0 ? MAPE : NMAE;
  }

  double of(Metrics metrics) {
    return this == MAPE ? metrics.mape().orElse(Double.NaN) : metrics.nmae();
  }

  String meaning() {
    return meaning;
  }

  String column() {
    return name().toLowerCase(Locale.ROOT) + "_%";
  }

  String axisTitle() {
    return name() + ", %";
  }
}
