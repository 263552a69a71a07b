package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;
import java.util.Optional;

/** J'J, in whatever form is cheapest to solve with. One thread calls at a time. */
@Internal
public interface Curvature {
  /** From J'J's lower triangle. Row i needs i + 1 entries and may have more. */
  static Curvature of(double[][] lower, int threads) {
    SymmetricMatrix gram = new SymmetricMatrix(lower.length, threads);
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, lower[i][j]);
      }
    }
    return of(gram);
  }

  /** A view of J'J that follows its changes. */
  static Curvature of(SymmetricMatrix gram) {
    return new GramCurvature(gram);
  }

  /** Solves {@code (J'J + shift I) x = right}; empty if rounding leaves that indefinite. */
  Optional<double[]> solve(double shift, double[] right);

  /** The trace of {@code J'J (J'J + decay I)^-1}, or NaN if rounding leaves that indefinite. */
  double effectiveParameters(double decay);

  /** Another solution for the shift that {@link #solve} last succeeded with, as its last call. */
  default double[] solveAgain(double shift, double[] right) {
    return solve(shift, right).orElseThrow();
  }
}
