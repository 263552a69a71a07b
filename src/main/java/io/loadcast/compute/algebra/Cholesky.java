package io.loadcast.compute.algebra;

import static io.loadcast.compute.algebra.PanelProduct.DEPTH;
import static io.loadcast.compute.algebra.PanelProduct.ROWS;

import io.loadcast.compute.parallel.Parallel;
import java.util.Arrays;

/**
 * The factor U of {@code A + shift I = U'U}, found a band of rows at a time. Each panel is one job,
 * done in one order, so the result does not depend on the threads.
 */
final class Cholesky {
  /** A pivot that has shrunk by this much marks a column that repeats the earlier ones. */
  private static final double NEGLIGIBLE = 1e-12;

  private final SymmetricMatrix matrix;
  private final SymmetricMatrix factor;
  private final PanelProduct product;
  private final double[][] panels;
  private final int width;
  private final int size;

  /** One over each diagonal entry of U. */
  private final double[] inverses;

  Cholesky(SymmetricMatrix matrix) {
    this.matrix = matrix;
    this.product = matrix.product;
    this.factor = new SymmetricMatrix(matrix.order, matrix.threads, product);
    this.panels = factor.panels;
    this.width = matrix.width;
    this.size = panels.length * width;
    this.inverses = new double[size];
  }

  /** Factors the matrix as it now is. False if it is not positive definite with this shift. */
  boolean factorise(double shift) {
    return factorise(shift, false);
  }

  /** The same for a matrix that may be singular. Columns that repeat earlier ones are dropped. */
  void factoriseSemidefinite() {
    factorise(0, true);
  }

  private boolean factorise(double shift, boolean dropping) {
    for (int p = 0; p < panels.length; p++) {
      System.arraycopy(matrix.panels[p], 0, panels[p], 0, panels[p].length);
      for (int j = 0, i = p * width; j < width; j++, i++) {
        panels[p][i * width + j] += i < matrix.order ? shift : 1;
      }
    }
    for (int band = 0; band < size; band += DEPTH) {
      int from = band;
      int to = Math.min(size, from + DEPTH);
      for (int p = from / width; p < to / width; p++) {
        substitute(panels[p], from, p * width);
        if (!factoriseCorner(p, from, dropping)) {
          return false;
        }
      }
      if (to < size) {
        Parallel.forEach(
            matrix.threads,
            (size - to) / width,
            (job, worker) -> substitute(panels[to / width + job], from, to));
        factor.addProduct(-1, panels, panels, from, to - from, to);
      }
    }
    return true;
  }

  /** Finishes the square in which a panel meets the diagonal. */
  private boolean factoriseCorner(int p, int from, boolean dropping) {
    double[] panel = panels[p];
    int corner = p * width * width;
    for (int i = 0; i < width; i += ROWS) {
      int at = from * width;
      product.add(-1, panel, at + i, panel, at, p * width - from, panel, corner + i * width);
    }
    for (int i = 0; i < width; i++) {
      int row = corner + i * width;
      double pivot = panel[row + i];
      double least = dropping ? Math.max(0, NEGLIGIBLE * matrix.panels[p][row + i]) : 0;
      boolean sound = pivot > least && pivot < Double.POSITIVE_INFINITY;
      if (!sound && !dropping) {
        return false;
      }
      double inverse = sound ? 1 / Math.sqrt(pivot) : 0;
      inverses[p * width + i] = inverse;
      for (int j = i; j < width; j++) {
        panel[row + j] *= inverse;
      }
      for (int k = i + 1; k < width; k++) {
        for (int j = k; j < width; j++) {
          panel[corner + k * width + j] -= panel[row + k] * panel[row + j];
        }
      }
    }
    return true;
  }

  /** Solves U'X = B in place for some rows of a panel, the earlier rows being accounted for. */
  private void substitute(double[] panel, int from, int to) {
    for (int i = from; i < to; i += ROWS) {
      double[] u = panels[i / width];
      int lane = i % width;
      product.add(-1, u, from * width + lane, panel, from * width, i - from, panel, i * width);
      substituteFour(u, i * width + lane, panel, i);
    }
  }

  private void substituteFour(double[] u, int corner, double[] panel, int i) {
    double u01 = u[corner + 1];
    double u02 = u[corner + 2];
    double u03 = u[corner + 3];
    double u12 = u[corner + width + 2];
    double u13 = u[corner + width + 3];
    double u23 = u[corner + 2 * width + 3];
    for (int at = i * width; at < (i + 1) * width; at++) {
      double x0 = panel[at] * inverses[i];
      double x1 = (panel[at + width] - u01 * x0) * inverses[i + 1];
      double x2 = (panel[at + 2 * width] - u02 * x0 - u12 * x1) * inverses[i + 2];
      double x3 = (panel[at + 3 * width] - u03 * x0 - u13 * x1 - u23 * x2) * inverses[i + 3];
      panel[at] = x0;
      panel[at + width] = x1;
      panel[at + 2 * width] = x2;
      panel[at + 3 * width] = x3;
    }
  }

  /** Solves U'U x = right. */
  double[] solve(double[] right) {
    double[] x = Arrays.copyOf(right, size);
    double[] known = new double[size];
    for (int i = 0; i < size; i += ROWS) {
      double[] panel = panels[i / width];
      int lane = i % width - i;
      PanelMatrix.addDots(panel, width, lane + i, x, i, known, i);
      for (int j = i; j < i + ROWS; j++) {
        for (int k = i; k < j; k++) {
          known[j] += panel[k * width + lane + j] * x[k];
        }
        x[j] = (x[j] - known[j]) * inverses[j];
      }
    }
    Arrays.fill(known, 0);
    for (int i = size - ROWS; i >= 0; i -= ROWS) {
      double[] panel = panels[i / width];
      int lane = i % width - i;
      for (int j = i + ROWS - 1; j >= i; j--) {
        x[j] = (x[j] - known[j]) * inverses[j];
        for (int k = i; k < j; k++) {
          known[k] += panel[k * width + lane + j] * x[j];
        }
      }
      PanelMatrix.addColumns(panel, width, lane + i, x, i, known, i);
    }
    return Arrays.copyOf(x, right.length);
  }

  /** The trace of the inverse of U'U, which is the sum of the squares in the inverse of U'. */
  double inverseTrace() {
    double[] parts = new double[panels.length];
    double[][] scratch = new double[matrix.threads][size * width];
    Parallel.forEach(
        matrix.threads, parts.length, (p, worker) -> parts[p] = invert(p, scratch[worker]));
    double trace = 0;
    for (double part : parts) {
      trace += part;
    }
    return trace;
  }

  /** The sum of squares in one panel of the inverse of U'. */
  private double invert(int p, double[] panel) {
    int first = p * width;
    Arrays.fill(panel, first * width, panel.length, 0);
    for (int j = 0; j < width && first + j < matrix.order; j++) {
      panel[(first + j) * width + j] = 1;
    }
    substitute(panel, first, size);
    double even = 0;
    double odd = 0;
    for (int at = first * width; at < panel.length; at += 2) {
      even += panel[at] * panel[at];
      odd += panel[at + 1] * panel[at + 1];
    }
    return even + odd;
  }
}
