package io.loadcast.compute.distance;

import io.loadcast.compute.algebra.Simd;
import io.loadcast.core.Internal;

/**
 * Squared distances, and the Gaussian weights that follow from them, between a block of queries and
 * a few patterns, in single precision and small enough to stay in the first cache.
 *
 * <p>A query has a lane to itself and meets the patterns in order, so its result depends neither on
 * its neighbours nor on the number of threads. Distances come from differences rather than from dot
 * products, whose cancellation single precision could not afford at narrow bandwidths.
 *
 * <p>Weights are relative to the nearest pattern so far, so they never all vanish. The row after
 * the last pattern holds the nearest distance of the earlier tiles: its weight is exactly the
 * factor that brings the earlier sums to the new reference.
 */
@Internal
public interface DistanceTile {
  /** Patterns in a full tile. */
  int ROWS = 96;

  /** A distance beyond any pattern's. */
  float FAR = 1e30f;

  /** The least weight. Its square is still a normal number; subnormals are very slow. */
  float FLOOR = 0x1p-60f;

  /** The fastest tile that this Java offers. */
  static DistanceTile create(int inputs) {
    return Simd.available() ? new VectorDistanceTile(inputs) : new PlainDistanceTile(inputs);
  }

  /** Queries in a block. */
  int lanes();

  void setQuery(int lane, int input, float value);

  /** Measures {@code count} patterns from {@code first}. Patterns are padded to whole tiles. */
  void measure(float[] patterns, int first, int count);

  float distance(int row, int lane);

  /** Hides one pattern of the tile from one query. */
  void exclude(int row, int lane);

  /** Lowers each lane's {@code nearest} distance to the least of this tile. */
  void approach(float[] nearest);

  /** Sets each weight to {@code exp(-rate (distance - nearest))}. */
  void weigh(float[] nearest, double rate);

  /** Squares the weights, then adds them to {@code mass}, and times a column to {@code total}. */
  void squareAndSum(float[] column, float[] mass, float[] total);

  /** Adds the weights times another column to {@code total}. */
  void sum(float[] column, float[] total);
}
