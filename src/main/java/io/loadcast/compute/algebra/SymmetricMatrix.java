package io.loadcast.compute.algebra;

import static io.loadcast.compute.algebra.PanelProduct.DEPTH;
import static io.loadcast.compute.algebra.PanelProduct.ROWS;

import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.Arrays;

/** A symmetric matrix, as the panels of its upper triangle, padded with zeros to whole panels. */
@Internal
public final class SymmetricMatrix {
  /** Below this order, waking another thread takes longer than the work it would do. */
  private static final int LEAST_FOR_THREADS = 384;

  /** Bytes for each entry of the full square: half of it in three doubles and a float. */
  private static final int BYTES = 14;

  final int order;
  final PanelProduct product;
  final int width;
  final int threads;
  final double[][] panels;
  private final int shift;

  /** All zeros. Work on it may use so many threads. */
  public SymmetricMatrix(int order, int threads) {
    this(order, order < LEAST_FOR_THREADS ? 1 : threads, PanelProduct.forOrder(order));
  }

  SymmetricMatrix(int order, int threads, PanelProduct product) {
    this.order = order;
    this.threads = threads;
    this.product = product;
    this.width = product.width();
    this.shift = Integer.numberOfTrailingZeros(width);
    this.panels = new double[(order + width - 1) / width][];
    for (int p = 0; p < panels.length; p++) {
      panels[p] = new double[(p + 1) * width * width];
    }
  }

  /** Refuses normal equations of this order, for so many weights, that the heap cannot hold. */
  public static void requireRoom(double order, int weights) {
    double bytes = BYTES * order * weights;
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          ("Levenberg-Marquardt needs about %d MB for %d weights, which is more than Java has."
                  + " Use fewer units, conjugate gradients, or a larger -Xmx.")
              .formatted(Math.round(bytes / 1e6), weights));
    }
  }

  /** Sets an entry and its mirror image. Threads may set different entries at once. */
  public void set(int i, int j, double value) {
    int column = Math.max(i, j);
    panels[column >> shift][(Math.min(i, j) << shift) + (column & (width - 1))] = value;
  }

  double get(int i, int j) {
    int column = Math.max(i, j);
    return panels[column >> shift][(Math.min(i, j) << shift) + (column & (width - 1))];
  }

  void add(SymmetricMatrix other) {
    for (int p = 0; p < panels.length; p++) {
      double[] to = panels[p];
      double[] from = other.panels[p];
      for (int at = 0; at < to.length; at++) {
        to[at] += from[at];
      }
    }
  }

  public void clear() {
    for (double[] panel : panels) {
      Arrays.fill(panel, 0);
    }
  }

  /** A matrix of so many rows whose {@link #addGram} fits this one. */
  public PanelMatrix columns(int rows) {
    return new PanelMatrix(rows, order, width);
  }

  /** Adds A'A, where A is the first rows of {@code columns}. */
  public void addGram(PanelMatrix columns, int rows) {
    for (int from = 0; from < rows; from += DEPTH) {
      addProduct(1, columns.panels, columns.panels, from, Math.min(DEPTH, rows - from), 0);
    }
  }

  /**
   * Adds or takes away a symmetric A'B over some rows of panels, from entry (corner, corner) on.
   */
  void addProduct(double sign, double[][] a, double[][] b, int from, int depth, int corner) {
    Parallel.forEach(
        threads,
        panels.length - corner / width,
        (job, worker) -> {
          int p = panels.length - 1 - job;
          int at = from * width;
          for (int i = corner; i < (p + 1) * width; i += ROWS) {
            product.add(
                sign, a[i >> shift], at + (i & (width - 1)), b[p], at, depth, panels[p], i * width);
          }
        });
  }
}
