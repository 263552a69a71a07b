package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.PanelMatrix;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.SymmetricMatrix;

/** J'J in double, from one tile of J at a time. */
final class DoubleEquations implements Equations {
  private final Passes passes;
  private final SymmetricMatrix gram;
  private final PanelMatrix jacobian;
  private final Curvature curvature;

  DoubleEquations(Passes passes) {
    this.passes = passes;
    this.gram = new SymmetricMatrix(passes.links.topology.weights(), passes.threads);
    this.jacobian = gram.columns(Math.min(Passes.TILE, passes.examples.rows()));
    this.curvature = Curvature.of(gram);
  }

  @Override
  public QuadraticModel at(double[] weights) {
    TrainingTile tile = passes.tile(0);
    double[] gradient = new double[weights.length];
    double[] part = new double[weights.length];
    double total = 0;
    gram.clear();
    for (int first = 0; first < passes.examples.rows(); first += Passes.TILE) {
      total += tile.run(weights, passes.examples, first);
      for (int k = 0; k < passes.links.outputs.length; k++) {
        tile.jacobian(k, (weight, a, b) -> jacobian.setDown(0, weight, a, b, tile.rows()));
        gram.addGram(jacobian, tile.rows());
      }
      tile.gradient(part);
      RowLoops.add(gradient, 1, part, part.length);
    }
    return new QuadraticModel(total, gradient, curvature);
  }
}
