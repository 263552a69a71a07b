package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.optim.Loss;
import java.util.Arrays;
import java.util.List;

/** The regression of a {@link Baseline} for one time of day. */
final class SlotFit {
  /** Each fit without two of them then still has most of the history. More gain nothing. */
  private static final int BLOCKS = 12;

  /** A row whose error is over this many mean errors loses weight in proportion. */
  private static final double HUBER = 1.5;

  private final SeriesState series;
  private final List<Integer> indices;
  private final List<BaselineTerms.Row> rows;
  private final double constant;
  private final double centre;
  private final double[] values;
  private final double[] trust;
  private final Ridge ridge;

  SlotFit(SeriesState series, BaselineTerms terms, List<Integer> indices) {
    this.series = series;
    this.indices = indices;
    rows = indices.stream().map(terms::at).toList();
    constant = terms.at(0).terms()[0];
    centre = series.load().mean(series.size() - 1, series.size());
    values = indices.stream().mapToDouble(i -> series.load().at(i) - centre).toArray();
    trust = indices.stream().mapToDouble(i -> Double.isNaN(series.reading(i)) ? 0 : 1).toArray();
    ridge = new Ridge(terms.at(0).width());
    for (int r = 0; r < trust.length; r++) {
      add(r, trust[r]);
    }
    distrustOutliers();
  }

  private void distrustOutliers() {
    double[] weights = ridge.solve();
    double[] errors = new double[trust.length];
    Arrays.setAll(errors, r -> values[r] - Vectors.dot(weights, rows.get(r).terms()));
    double[] robust = Loss.huber(HUBER).weights(errors, trust);
    for (int r = 0; r < trust.length; r++) {
      if (robust[r] < trust[r]) {
        add(r, robust[r] - trust[r]);
        trust[r] = robust[r];
      }
    }
  }

  private void add(int row, double weight) {
    ridge.add(rows.get(row).terms(), values[row], weight);
  }

  double[] weights() {
    double[] weights = ridge.solve();
    weights[0] += centre / constant;
    return weights;
  }

  /** Yearly waves through the effect that these weights give the drivers not known ahead. */
  double[] normals(double[] weights) {
    Ridge waves = new Ridge(BaselineTerms.WAVES);
    for (BaselineTerms.Row row : rows) {
      if (row.known() < row.width()) {
        waves.add(row.waves(), row.unknownEffect(weights), 1);
      }
    }
    return waves.solve();
  }

  /** Each fit leaves out two neighbouring blocks, and a value fades from one fit to the next. */
  void leaveBlocksOut(Baseline.Curves into) {
    double length = series.size() / (double) BLOCKS;
    int from = 0;
    int to = 0;
    for (int fold = 0; fold <= BLOCKS; fold++) {
      for (; to < trust.length && indices.get(to) < (fold + 1) * length; to++) {
        add(to, -trust[to]);
      }
      for (; from < to && indices.get(from) < (fold - 1) * length; from++) {
        add(from, trust[from]);
      }
      double[] weights = weights();
      double[] normals = normals(weights);
      for (int r = from; r < to; r++) {
        int index = indices.get(r);
        double share = 1 - Math.abs(index / length - fold);
        into.met()[index] += share * Vectors.dot(weights, rows.get(r).terms());
        into.expected()[index] += share * rows.get(r).expected(weights, normals);
      }
    }
  }
}
