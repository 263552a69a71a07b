package io.loadcast.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LinearSystemTest {
  @Test
  void solvesASystemWorkedByCramersRule() {
    LinearSystem system = LinearSystem.of(new double[][] {{4, 0}, {2, 3}});
    assertArrayEquals(new double[] {0.5, 0}, system.solve(new double[] {2, 1}), 1e-15);
    double[] ones = {1, 1};
    assertEquals(3 / 8.0, LinearSystem.dot(ones, system.solve(ones)), 1e-15);
  }

  @Test
  void aRepeatedColumnIsSolvedAsZero() {
    double[][] gram = new double[2][2];
    LinearSystem.addOuter(gram, new double[] {2, 2}, 1);
    assertArrayEquals(new double[] {3, 0}, LinearSystem.of(gram).solve(new double[] {12, 12}), 0);
  }
}
