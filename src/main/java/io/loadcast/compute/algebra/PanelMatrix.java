package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;
import java.util.Arrays;

/** A rectangular matrix in panels, ready for {@link SymmetricMatrix#addGram}. */
@Internal
public final class PanelMatrix {
  final double[][] panels;
  private final int rows;
  private final int count;
  private final int width;
  private final int shift;

  PanelMatrix(int rows, int count, int width) {
    this.rows = rows;
    this.count = count;
    this.width = width;
    this.shift = Integer.numberOfTrailingZeros(width);
    this.panels = new double[(count + width - 1) / width][rows * width];
  }

  /** Sets so many entries downward from the given one, each to {@code a[i] * b[i]}. */
  public void setDown(int row, int column, double[] a, double[] b, int length) {
    double[] panel = panels[column >> shift];
    int at = row * width + (column & (width - 1));
    for (int i = 0; i < length; i++, at += width) {
      panel[at] = a[i] * b[i];
    }
  }

  /** The same, rightward. */
  public void setAcross(int row, int column, double[] a, double[] b, int length) {
    for (int i = 0, j = column; i < length; i++, j++) {
      panels[j >> shift][row * width + (j & (width - 1))] = a[i] * b[i];
    }
  }

  /** Sets a whole row to {@code factor * values}. */
  void setRow(int row, double factor, double[] values) {
    for (int j = 0; j < count; j++) {
      panels[j >> shift][(row << shift) + (j & (width - 1))] = factor * values[j];
    }
  }

  /** A x. */
  double[] times(double[] x) {
    double[] y = new double[rows];
    double[] padded = Arrays.copyOf(x, panels.length * width);
    for (int j = 0; j < count; j += 4) {
      addColumns(panels[j >> shift], width, j & (width - 1), padded, j, y, rows);
    }
    return y;
  }

  /** A'y. */
  double[] transposeTimes(double[] y) {
    double[] x = new double[panels.length * width];
    for (int j = 0; j < count; j += 4) {
      addDots(panels[j >> shift], width, j & (width - 1), y, rows, x, j);
    }
    return Arrays.copyOf(x, count);
  }

  /** Adds four neighbouring columns of a panel, times four entries of x, to y. */
  static void addColumns(
      double[] panel, int width, int lane, double[] x, int j, double[] y, int rows) {
    double x0 = x[j];
    double x1 = x[j + 1];
    double x2 = x[j + 2];
    double x3 = x[j + 3];
    for (int i = 0, at = lane; i < rows; i++, at += width) {
      y[i] += panel[at] * x0 + panel[at + 1] * x1 + panel[at + 2] * x2 + panel[at + 3] * x3;
    }
  }

  /** Adds the products of y with four neighbouring columns of a panel to four entries of x. */
  static void addDots(
      double[] panel, int width, int lane, double[] y, int rows, double[] x, int j) {
    double x0 = 0;
    double x1 = 0;
    double x2 = 0;
    double x3 = 0;
    for (int i = 0, at = lane; i < rows; i++, at += width) {
      x0 += panel[at] * y[i];
      x1 += panel[at + 1] * y[i];
      x2 += panel[at + 2] * y[i];
      x3 += panel[at + 3] * y[i];
    }
    x[j] += x0;
    x[j + 1] += x1;
    x[j + 2] += x2;
    x[j + 3] += x3;
  }
}
