package io.loadcast.compute.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.loadcast.testing.PlainAlgebra;
import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GramMatrixTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 150})
  void rowsThatAreTakenOutLeaveTheRegressionOnTheRest(int order) {
    double[][] rows = Rows.uniform(200, order, 1);
    double[] right = Rows.uniform(1, order, 2)[0];
    GramMatrix gram = new GramMatrix(order);
    IntStream.range(0, order).forEach(i -> gram.addDiagonal(i, 0.5));
    Arrays.stream(rows).forEach(row -> gram.add(row, 1));
    assertArrayEquals(
        PlainAlgebra.inverse(PlainAlgebra.gram(rows, 0.5)).operate(right),
        gram.solve(right),
        1e-10);
    Arrays.stream(rows, 130, 200).forEach(row -> gram.add(row, -1));
    assertArrayEquals(
        PlainAlgebra.inverse(PlainAlgebra.gram(Arrays.copyOf(rows, 130), 0.5)).operate(right),
        gram.solve(right),
        1e-10);
  }

  @Test
  void aRepeatedColumnIsSolvedAsZero() {
    GramMatrix gram = new GramMatrix(3);
    gram.add(new double[] {2, 2, 0}, 1);
    gram.add(new double[] {0, 0, 1}, 4);
    assertArrayEquals(new double[] {3, 0, 2}, gram.solve(new double[] {12, 12, 8}), 0);
  }
}
