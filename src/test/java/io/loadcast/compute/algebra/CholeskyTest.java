package io.loadcast.compute.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.testing.PlainAlgebra;
import io.loadcast.testing.Rows;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 21, 128, 129, 275})
  void agreesWithThePlainFactorisation(int order) {
    double[][] rows = Rows.uniform(order / 2 + 1, order, order);
    double[][] lower = PlainAlgebra.gram(rows, 0);
    var inverse = PlainAlgebra.inverse(PlainAlgebra.gram(rows, 0.5));
    double[] right = Rows.uniform(1, order, 7)[0];
    for (PanelProduct product : List.of(new PlainPanelProduct(), PanelProduct.forOrder(1000))) {
      SymmetricMatrix matrix = new SymmetricMatrix(order, 3, product);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j <= i; j++) {
          matrix.set(i, j, lower[i][j]);
        }
      }
      Cholesky cholesky = new Cholesky(matrix);
      assertFalse(cholesky.factorise(-order));
      assertTrue(cholesky.factorise(0.5));
      assertArrayEquals(inverse.operate(right), cholesky.solve(right), 1e-10);
      assertEquals(inverse.getTrace(), cholesky.inverseTrace(), 1e-9);
    }
  }
}
