package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.DualCurvature;
import io.loadcast.compute.algebra.PanelMatrix;
import io.loadcast.compute.algebra.QuadraticModel;

/** For fewer residuals than weights, where J is smaller than J'J and so may be held. */
final class DualEquations implements Equations {
  private final Passes passes;
  private final int rows;
  private final int outputs;
  private final DualCurvature curvature;

  DualEquations(Passes passes) {
    this.passes = passes;
    this.rows = passes.examples.rows();
    this.outputs = passes.links.outputs.length;
    this.curvature =
        new DualCurvature(rows * outputs, passes.links.topology.weights(), passes.threads);
  }

  @Override
  public QuadraticModel at(double[] weights) {
    TrainingTile tile = passes.tile(0);
    PanelMatrix transposed = curvature.transposed();
    double[] residuals = new double[rows * outputs];
    double total = 0;
    for (int first = 0; first < rows; first += Passes.TILE) {
      total += tile.run(weights, passes.examples, first);
      for (int k = 0; k < outputs; k++) {
        int at = k * rows + first;
        System.arraycopy(tile.residuals[k], 0, residuals, at, tile.rows());
        tile.jacobian(k, (weight, a, b) -> transposed.setAcross(weight, at, a, b, tile.rows()));
      }
    }
    return curvature.expand(residuals, total);
  }
}
