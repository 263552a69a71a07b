package io.loadcast.compute.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.LinearSystem;
import io.loadcast.testing.Rows;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 21, 128, 129, 275})
  void agreesWithThePlainFactorisation(int order) {
    double[][] lower = new double[order][order];
    for (double[] row : Rows.uniform(order / 2 + 1, order, order)) {
      LinearSystem.addOuter(lower, row, 1);
    }
    double[][] shifted = new double[order][];
    for (int i = 0; i < order; i++) {
      shifted[i] = lower[i].clone();
      shifted[i][i] += 0.5;
    }
    LinearSystem plain = LinearSystem.of(shifted);
    double trace = 0;
    for (int i = 0; i < order; i++) {
      double[] unit = new double[order];
      unit[i] = 1;
      trace += plain.solve(unit)[i];
    }
    double[] right = Rows.uniform(1, order, 7)[0];
    for (PanelProduct product : List.of(new PlainPanelProduct(), PanelProduct.forOrder(1000))) {
      Symmetric matrix = new Symmetric(order, 3, product);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j <= i; j++) {
          matrix.set(i, j, lower[i][j]);
        }
      }
      Cholesky cholesky = new Cholesky(matrix);
      assertFalse(cholesky.factorise(-order));
      assertTrue(cholesky.factorise(0.5));
      assertArrayEquals(plain.solve(right), cholesky.solve(right), 1e-10);
      assertEquals(trace, cholesky.inverseTrace(), 1e-9);
    }
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    assertThrows(
        ArithmeticException.class,
        () -> Workers.run(4, 100, (job, worker) -> Math.toIntExact((long) job << 26)));
  }
}
