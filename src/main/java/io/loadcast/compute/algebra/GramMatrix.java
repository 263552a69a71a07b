package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The sum of {@code weight * row * row'} over rows, as least squares needs it. Rows are held back
 * and added in blocks, by one matrix product each. It is for one thread.
 */
@Internal
public final class GramMatrix {
  /** Enough rows that adding a block to the sums costs little beside forming it. */
  private static final int BLOCK = 64;

  private final SymmetricMatrix sums;
  private final PanelMatrix plain;
  private final PanelMatrix weighted;
  private int held;
  private @Nullable Cholesky cholesky;
  private boolean factorised;

  /** All zeros, for rows of the given length. */
  public GramMatrix(int order) {
    this.sums = new SymmetricMatrix(order, 1);
    this.plain = sums.columns(BLOCK);
    this.weighted = sums.columns(BLOCK);
  }

  /** Adds a row. A negative weight takes one out again. */
  public void add(double[] row, double weight) {
    if (weight != 0) {
      plain.setRow(held, 1, row);
      weighted.setRow(held, weight, row);
      factorised = false;
      if (++held == BLOCK) {
        flush();
      }
    }
  }

  /** Adds the rows of another matrix of this order. */
  public void add(GramMatrix other) {
    sums.add(other.flush());
    factorised = false;
  }

  /** Adds a ridge for one unknown. */
  public void addDiagonal(int index, double value) {
    sums.set(index, index, sums.get(index, index) + value);
    factorised = false;
  }

  public double get(int i, int j) {
    return flush().get(i, j);
  }

  /** Every entry, by row and column. */
  public double[][] toArray() {
    double[][] entries = new double[sums.order][sums.order];
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j < entries.length; j++) {
        entries[i][j] = get(i, j);
      }
    }
    return entries;
  }

  /**
   * Solves {@code A x = right}. An unknown whose column repeats the earlier ones is solved as 0.
   * The factor is kept until the matrix changes.
   */
  public double[] solve(double[] right) {
    if (cholesky == null) {
      cholesky = new Cholesky(sums);
    }
    if (!factorised) {
      flush();
      cholesky.factoriseSemidefinite();
      factorised = true;
    }
    return cholesky.solve(right);
  }

  private SymmetricMatrix flush() {
    if (held > 0) {
      sums.addProduct(1, weighted.panels, plain.panels, 0, held, 0);
      held = 0;
    }
    return sums;
  }
}
