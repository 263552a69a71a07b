package io.loadcast.learn.rbf;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Fits an {@link Rbf}'s output layer with its centres and widths fixed, by the thesis's equation 99
 * with a ridge: {@code W = (Phi'Phi + ridge I)^-1 Phi'D}.
 *
 * <p>The thesis leaves centres and widths to experience. Here k-means places the centres, and the
 * common width and the ridge are cross-validated on blocks of consecutive rows, since neighbours in
 * time share their noise.
 *
 * @param units how many to place at most
 * @param widths to try, as multiples of the rows' root mean square distance from their mean
 * @param ridges to try, as multiples of a unit's mean sum of squares; 0 is the plain pseudo-inverse
 */
@Internal
public record PseudoInverse(int units, List<Double> widths, List<Double> ridges) {
  /** From units that respond to a few rows to ones so wide that the fit is nearly quadratic. */
  public static final List<Double> WIDTHS = List.of(4.0, 2.0, 1.0, 0.5);

  public static final List<Double> RIDGES = List.of(10.0, 1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6);

  private static final int FOLDS = 5;

  /** A network, the width and ridge that it was fitted with, and their cross-validated error. */
  public record Fit(Rbf network, double width, double ridge, double error) {}

  /** The best ridge's fit at each width, the best of them first. */
  public List<Fit> fit(double[][] inputs, double[][] targets, long seed, Compute compute) {
    double[][] centres = KMeans.centres(inputs, units, seed, compute);
    double[] mean = KMeans.centres(inputs, 1, seed, compute)[0];
    double radius =
        Math.sqrt(
            Arrays.stream(inputs)
                .mapToDouble(row -> Vectors.squaredDistance(row, mean))
                .average()
                .orElseThrow());
    return Parallel.map(
            compute,
            widths.size(),
            (w, share) -> fit(centres, widths.get(w), radius > 0 ? radius : 1, inputs, targets))
        .stream()
        .sorted(Comparator.comparingDouble(Fit::error))
        .toList();
  }

  private Fit fit(
      double[][] centres, double width, double radius, double[][] inputs, double[][] targets) {
    int outputs = targets[0].length;
    double[] unitWidths = new double[centres.length];
    Arrays.fill(unitWidths, width * radius);
    Rbf units =
        new Rbf(centres, unitWidths, new double[centres.length][outputs], new double[outputs]);
    // Wide units all respond near 1. Less their usual response, they no longer mimic the bias.
    double[] usual = usualActivations(units, inputs);
    List<OutputSums> folds = folds(units, usual, inputs, targets);
    OutputSums all = sum(folds, -1, units);
    double[] errors = new double[ridges.size()];
    for (int held = 0; held < folds.size(); held++) {
      OutputSums rest = sum(folds, held, units);
      for (int r = 0; r < errors.length; r++) {
        Cancellation.check();
        errors[r] += folds.get(held).error(rest.solve(ridges.get(r) * all.meanDiagonal()));
      }
    }
    int best = 0;
    for (int r = 1; r < errors.length; r++) {
      best = errors[r] < errors[best] ? r : best;
    }
    Rbf network = withOutputs(units, usual, all.solve(ridges.get(best) * all.meanDiagonal()));
    return new Fit(network, width, ridges.get(best), errors[best] / inputs.length / outputs);
  }

  private static double[] usualActivations(Rbf units, double[][] inputs) {
    int count = Math.min(inputs.length, 500);
    double[] usual = new double[units.units()];
    for (int i = 0; i < count; i++) {
      double[] activations = units.activations(inputs[(int) ((long) i * inputs.length / count)]);
      Arrays.setAll(usual, j -> usual[j] + activations[j] / count);
    }
    return usual;
  }

  private static List<OutputSums> folds(
      Rbf units, double[] usual, double[][] inputs, double[][] targets) {
    List<OutputSums> folds = new ArrayList<>();
    int count = Math.min(FOLDS, inputs.length);
    for (int i = 0; i < inputs.length; i++) {
      Cancellation.check();
      if ((long) i * count / inputs.length == folds.size()) {
        folds.add(new OutputSums(units.units(), units.outputs()));
      }
      double[] activations = units.activations(inputs[i]);
      double[] row = new double[activations.length + 1];
      Arrays.setAll(row, j -> j == 0 ? 1 : activations[j - 1] - usual[j - 1]);
      folds.get(folds.size() - 1).add(row, targets[i]);
    }
    return folds;
  }

  private static OutputSums sum(List<OutputSums> folds, int except, Rbf units) {
    OutputSums sum = new OutputSums(units.units(), units.outputs());
    for (int f = 0; f < folds.size(); f++) {
      if (f != except) {
        sum.add(folds.get(f));
      }
    }
    return sum;
  }

  private static Rbf withOutputs(Rbf units, double[] usual, double[][] solution) {
    double[][] weights = new double[units.units()][solution.length];
    double[] bias = new double[solution.length];
    for (int k = 0; k < bias.length; k++) {
      bias[k] = solution[k][0];
      for (int j = 0; j < weights.length; j++) {
        weights[j][k] = solution[k][j + 1];
        bias[k] -= weights[j][k] * usual[j];
      }
    }
    return new Rbf(units.centres(), units.widths(), weights, bias);
  }
}
