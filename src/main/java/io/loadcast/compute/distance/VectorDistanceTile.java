package io.loadcast.compute.distance;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * A tile four vectors wide, which is enough independent sums to hide the latency of a fused
 * multiply-add. The loops call no helper, as a vector that crosses a call is boxed.
 */
final class VectorDistanceTile implements DistanceTile {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  private static final int W = S.length();
  private static final int LANES = 4 * W;

  /** Adding this leaves a small number's nearest integer in the lowest bits. */
  private static final float ROUND = 0x1.8p23f;

  private final int inputs;
  private final float[] queries;
  private final float[] distances = new float[(ROWS + 1) * LANES];
  private final float[] weights = new float[(ROWS + 1) * LANES];
  private final float[] masses = new float[LANES];
  private final float[] totals = new float[LANES];
  private int first;
  private int count;

  VectorDistanceTile(int inputs) {
    this.inputs = inputs;
    this.queries = new float[inputs * LANES];
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void setQuery(int lane, int input, float value) {
    queries[input * LANES + lane] = value;
  }

  @Override
  public void measure(float[] patterns, int first, int count) {
    this.first = first;
    this.count = count;
    for (int row = 0; row < count; row += 2) {
      measurePair(patterns, (first + row) * inputs, row * LANES);
    }
  }

  /** Eight sums and their operands fit the sixteen registers of AVX2. */
  private void measurePair(float[] patterns, int from, int to) {
    FloatVector a0 = FloatVector.zero(S);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    for (int k = 0; k < inputs; k++) {
      FloatVector a = FloatVector.broadcast(S, patterns[from + k]);
      FloatVector b = FloatVector.broadcast(S, patterns[from + inputs + k]);
      FloatVector query = FloatVector.fromArray(S, queries, k * LANES);
      FloatVector gap = query.sub(a);
      a0 = gap.fma(gap, a0);
      gap = query.sub(b);
      b0 = gap.fma(gap, b0);
      query = FloatVector.fromArray(S, queries, k * LANES + W);
      gap = query.sub(a);
      a1 = gap.fma(gap, a1);
      gap = query.sub(b);
      b1 = gap.fma(gap, b1);
      query = FloatVector.fromArray(S, queries, k * LANES + 2 * W);
      gap = query.sub(a);
      a2 = gap.fma(gap, a2);
      gap = query.sub(b);
      b2 = gap.fma(gap, b2);
      query = FloatVector.fromArray(S, queries, k * LANES + 3 * W);
      gap = query.sub(a);
      a3 = gap.fma(gap, a3);
      gap = query.sub(b);
      b3 = gap.fma(gap, b3);
    }
    a0.intoArray(distances, to);
    a1.intoArray(distances, to + W);
    a2.intoArray(distances, to + 2 * W);
    a3.intoArray(distances, to + 3 * W);
    b0.intoArray(distances, to + LANES);
    b1.intoArray(distances, to + LANES + W);
    b2.intoArray(distances, to + LANES + 2 * W);
    b3.intoArray(distances, to + LANES + 3 * W);
  }

  @Override
  public float distance(int row, int lane) {
    return distances[row * LANES + lane];
  }

  @Override
  public void exclude(int row, int lane) {
    distances[row * LANES + lane] = FAR;
  }

  /** Floats that are not negative sort as their bits do, and an integer minimum is much cheaper. */
  @Override
  public void approach(float[] nearest) {
    System.arraycopy(nearest, 0, distances, count * LANES, LANES);
    for (int lane = 0; lane < LANES; lane += 2 * W) {
      var left = FloatVector.fromArray(S, nearest, lane).reinterpretAsInts();
      var right = FloatVector.fromArray(S, nearest, lane + W).reinterpretAsInts();
      for (int row = 0; row < count; row++) {
        int at = row * LANES + lane;
        left = left.min(FloatVector.fromArray(S, distances, at).reinterpretAsInts());
        right = right.min(FloatVector.fromArray(S, distances, at + W).reinterpretAsInts());
      }
      left.reinterpretAsFloats().intoArray(nearest, lane);
      right.reinterpretAsFloats().intoArray(nearest, lane + W);
    }
  }

  @Override
  public void weigh(float[] nearest, double rate) {
    for (int lane = 0; lane < LANES; lane += W) {
      weighColumn(nearest, lane, (float) (rate / Math.log(2)));
    }
  }

  /** 2^-z is 2^n, put straight into the exponent's bits, times a polynomial in the remainder. */
  private void weighColumn(float[] nearest, int lane, float rate) {
    FloatVector least = FloatVector.fromArray(S, nearest, lane);
    var limit = FloatVector.broadcast(S, 60f).reinterpretAsInts();
    FloatVector round = FloatVector.broadcast(S, ROUND);
    FloatVector c5 = FloatVector.broadcast(S, -1.3264729e-3f);
    FloatVector c4 = FloatVector.broadcast(S, 9.671515e-3f);
    FloatVector c3 = FloatVector.broadcast(S, -5.5507336e-2f);
    FloatVector c2 = FloatVector.broadcast(S, 2.4022242e-1f);
    FloatVector c1 = FloatVector.broadcast(S, -6.93147e-1f);
    FloatVector one = FloatVector.broadcast(S, 1f);
    for (int row = 0; row <= count; row++) {
      int at = row * LANES + lane;
      FloatVector z = FloatVector.fromArray(S, distances, at).sub(least).mul(rate);
      z = z.reinterpretAsInts().min(limit).reinterpretAsFloats();
      FloatVector whole = round.sub(z);
      FloatVector rest = z.add(whole.sub(round));
      FloatVector power = rest.fma(c5, c4).fma(rest, c3).fma(rest, c2).fma(rest, c1).fma(rest, one);
      var exponent = whole.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
      power.reinterpretAsInts().add(exponent).reinterpretAsFloats().intoArray(weights, at);
    }
  }

  @Override
  public void squareAndSum(float[] column, float[] mass, float[] total) {
    FloatVector floor = FloatVector.broadcast(S, FLOOR);
    FloatVector m0 = FloatVector.zero(S);
    FloatVector m1 = m0;
    FloatVector m2 = m0;
    FloatVector m3 = m0;
    FloatVector t0 = m0;
    FloatVector t1 = m0;
    FloatVector t2 = m0;
    FloatVector t3 = m0;
    for (int row = 0; row < count; row++) {
      FloatVector target = FloatVector.broadcast(S, column[first + row]);
      FloatVector w = FloatVector.fromArray(S, weights, row * LANES);
      w = w.fma(w, floor);
      w.intoArray(weights, row * LANES);
      m0 = m0.add(w);
      t0 = w.fma(target, t0);
      w = FloatVector.fromArray(S, weights, row * LANES + W);
      w = w.fma(w, floor);
      w.intoArray(weights, row * LANES + W);
      m1 = m1.add(w);
      t1 = w.fma(target, t1);
      w = FloatVector.fromArray(S, weights, row * LANES + 2 * W);
      w = w.fma(w, floor);
      w.intoArray(weights, row * LANES + 2 * W);
      m2 = m2.add(w);
      t2 = w.fma(target, t2);
      w = FloatVector.fromArray(S, weights, row * LANES + 3 * W);
      w = w.fma(w, floor);
      w.intoArray(weights, row * LANES + 3 * W);
      m3 = m3.add(w);
      t3 = w.fma(target, t3);
    }
    m0.intoArray(masses, 0);
    m1.intoArray(masses, W);
    m2.intoArray(masses, 2 * W);
    m3.intoArray(masses, 3 * W);
    t0.intoArray(totals, 0);
    t1.intoArray(totals, W);
    t2.intoArray(totals, 2 * W);
    t3.intoArray(totals, 3 * W);
    squareFactors();
    carry(masses, mass);
    carry(totals, total);
  }

  @Override
  public void sum(float[] column, float[] total) {
    FloatVector t0 = FloatVector.zero(S);
    FloatVector t1 = t0;
    FloatVector t2 = t0;
    FloatVector t3 = t0;
    for (int row = 0; row < count; row++) {
      FloatVector target = FloatVector.broadcast(S, column[first + row]);
      t0 = FloatVector.fromArray(S, weights, row * LANES).fma(target, t0);
      t1 = FloatVector.fromArray(S, weights, row * LANES + W).fma(target, t1);
      t2 = FloatVector.fromArray(S, weights, row * LANES + 2 * W).fma(target, t2);
      t3 = FloatVector.fromArray(S, weights, row * LANES + 3 * W).fma(target, t3);
    }
    t0.intoArray(totals, 0);
    t1.intoArray(totals, W);
    t2.intoArray(totals, 2 * W);
    t3.intoArray(totals, 3 * W);
    carry(totals, total);
  }

  private void squareFactors() {
    for (int lane = 0; lane < LANES; lane += W) {
      FloatVector factor = FloatVector.fromArray(S, weights, count * LANES + lane);
      factor.fma(factor, FloatVector.broadcast(S, FLOOR)).intoArray(weights, count * LANES + lane);
    }
  }

  /** Rescales the earlier tiles' sums and adds this tile's. */
  private void carry(float[] part, float[] running) {
    for (int lane = 0; lane < LANES; lane += W) {
      FloatVector factor = FloatVector.fromArray(S, weights, count * LANES + lane);
      FloatVector.fromArray(S, running, lane)
          .fma(factor, FloatVector.fromArray(S, part, lane))
          .intoArray(running, lane);
    }
  }
}
