package io.loadcast.compute.algebra;

import static io.loadcast.compute.algebra.PanelProduct.DEPTH;
import static io.loadcast.compute.algebra.PanelProduct.ROWS;

import io.loadcast.core.Internal;
import java.util.Arrays;

/** A symmetric matrix, as the panels of its upper triangle, padded with zeros to whole panels. */
@Internal
public final class Symmetric {
  /** Below this order, waking another thread takes longer than the work it would do. */
  private static final int LEAST_FOR_THREADS = 384;

  final int order;
  final PanelProduct product;
  final int width;
  final int threads;
  final double[][] panels;
  private final int shift;

  /** All zeros. Work on it may use so many threads. */
  public Symmetric(int order, int threads) {
    this(order, order < LEAST_FOR_THREADS ? 1 : threads, PanelProduct.forOrder(order));
  }

  Symmetric(int order, int threads, PanelProduct product) {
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

  /** Sets an entry and its mirror image. Threads may set different entries at once. */
  public void set(int i, int j, double value) {
    int column = Math.max(i, j);
    panels[column >> shift][(Math.min(i, j) << shift) + (column & (width - 1))] = value;
  }

  public void clear() {
    for (double[] panel : panels) {
      Arrays.fill(panel, 0);
    }
  }

  /** A matrix of so many rows whose {@link #addGram} fits this one. */
  public Columns columns(int rows) {
    return new Columns(rows, order, width);
  }

  /** Adds A'A, where A is the first rows of {@code columns}. */
  public void addGram(Columns columns, int rows) {
    for (int from = 0; from < rows; from += DEPTH) {
      addGram(1, columns.panels, from, Math.min(DEPTH, rows - from), 0);
    }
  }

  /** Adds or takes away the Gram matrix of some rows of panels, from entry (corner, corner) on. */
  void addGram(double sign, double[][] of, int from, int depth, int corner) {
    Workers.run(
        threads,
        panels.length - corner / width,
        (job, worker) -> {
          int p = panels.length - 1 - job;
          int at = from * width;
          for (int i = corner; i < (p + 1) * width; i += ROWS) {
            product.add(
                sign,
                of[i >> shift],
                at + (i & (width - 1)),
                of[p],
                at,
                depth,
                panels[p],
                i * width);
          }
        });
  }
}
