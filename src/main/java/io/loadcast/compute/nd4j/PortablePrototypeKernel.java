package io.loadcast.compute.nd4j;

import io.loadcast.compute.Compute;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.PrototypeKernel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.lang.ref.Cleaner;
import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * The nearest prototype in ND4J operations. The rows stay on the device for as long as this kernel
 * is held, and only the prototypes are sent again.
 */
@Internal
public final class PortablePrototypeKernel implements PrototypeKernel {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final DataType TYPE = DataType.DOUBLE;

  /** Closeness within this of the best is a tie: a product's rounding varies with the column. */
  private static final double TIE = 1e-13;

  private final CentredRows rows;
  private final int count;
  private final TiledBuffers<Search> tiled;

  /** A search among {@code count} prototypes. */
  public PortablePrototypeKernel(CentredRows rows, int count, Backend backend) {
    this.rows = rows;
    this.count = count;
    long resident = (long) (rows.count() + count) * (rows.width() + 2) * Double.BYTES;
    this.tiled =
        new TiledBuffers<>(
            backend,
            rows.count(),
            resident,
            (count + 1L) * Double.BYTES,
            pool -> new Search(rows, count, pool));
    CLEANER.register(this, tiled::close);
  }

  @Override
  public synchronized int[] nearest(double[][] prototypes, Compute compute) {
    int width = rows.width();
    double[] columns = new double[count * (width + 1)];
    for (int p = 0; p < count; p++) {
      for (int k = 0; k < width; k++) {
        double value = prototypes[p][k] / rows.extent();
        columns[p * (width + 1) + k] = value;
        columns[p * (width + 1) + width] -= value * value / 2;
      }
    }
    return tiled.run(search -> search.run(columns));
  }

  private static final class Search {
    final List<Matrix> rows;
    final Matrix prototypes;
    final Matrix indices;
    final Matrix closeness;
    final Matrix best;
    final Matrix tie;
    final Matrix zero;
    final Matrix huge;
    final BufferPool.Results winners;

    Search(CentredRows data, int count, BufferPool pool) {
      int width = data.width();
      rows =
          pool.uploadTiles(
              TYPE,
              width + 1,
              (row, i) ->
                  Arrays.setAll(row, k -> k < width ? data.rows()[i][k] / data.extent() : 1));
      prototypes = pool.matrix(TYPE, width + 1, count);
      indices = pool.upload(TYPE, 1, count, (row, i) -> Arrays.setAll(row, p -> p));
      closeness = pool.tile(TYPE, count);
      best = pool.tile(TYPE, 1);
      tie = pool.constant(TYPE, TIE);
      zero = pool.constant(TYPE, 0);
      huge = pool.constant(TYPE, 1e100);
      winners = pool.results(TYPE, 1);
    }

    int[] run(double[] columns) {
      prototypes.write(columns);
      for (int tile = 0; tile < rows.size(); tile++) {
        Cancellation.check();
        closeness.product(rows.get(tile), prototypes, false);
        // A parallel argmax may break a tie either way. Here the nearest are left with their
        // indices negated and the rest far below, so the greatest value names the first of them.
        closeness.minus(best.greatestOf(closeness).minus(tie)).atMost(zero).times(huge);
        winners.tiles().get(tile).greatestOf(closeness.minus(indices));
      }
      return Arrays.stream(winners.read()).mapToInt(winner -> (int) -winner[0]).toArray();
    }
  }
}
