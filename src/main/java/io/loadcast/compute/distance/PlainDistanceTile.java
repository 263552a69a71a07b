package io.loadcast.compute.distance;

import java.util.Arrays;

/**
 * The tile for a Java without the Vector API. Every inner loop runs along the lanes of whole arrays
 * with nothing but arithmetic in it, which is the form that the compiler vectorises by itself.
 */
final class PlainDistanceTile implements DistanceTile {
  private static final int LANES = 256;

  private final int inputs;
  private final float[][] queries;
  private final float[][] distances = new float[ROWS + 1][LANES];
  private final float[][] weights = new float[ROWS + 1][LANES];
  private final float[] masses = new float[LANES];
  private final float[] totals = new float[LANES];
  private int first;
  private int count;

  PlainDistanceTile(int inputs) {
    this.inputs = inputs;
    this.queries = new float[inputs][LANES];
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void setQuery(int lane, int input, float value) {
    queries[input][lane] = value;
  }

  @Override
  public void measure(float[] patterns, int first, int count) {
    this.first = first;
    this.count = count;
    for (int row = 0; row < count; row++) {
      Arrays.fill(distances[row], 0);
      for (int k = 0; k < inputs; k++) {
        addSquaredGap(queries[k], patterns[(first + row) * inputs + k], distances[row]);
      }
    }
  }

  private static void addSquaredGap(float[] query, float pattern, float[] distance) {
    for (int i = 0; i < distance.length; i++) {
      float gap = query[i] - pattern;
      distance[i] += gap * gap;
    }
  }

  @Override
  public float distance(int row, int lane) {
    return distances[row][lane];
  }

  @Override
  public void exclude(int row, int lane) {
    distances[row][lane] = FAR;
  }

  @Override
  public void approach(float[] nearest) {
    System.arraycopy(nearest, 0, distances[count], 0, LANES);
    for (int row = 0; row < count; row++) {
      float[] distance = distances[row];
      for (int i = 0; i < nearest.length; i++) {
        nearest[i] = Math.min(nearest[i], distance[i]);
      }
    }
  }

  /**
   * {@code Math.exp} does not vectorise. So exp(-z) is 1 / (1 + g)^8 with g = exp(z / 8) - 1 from
   * its series, which is accurate wherever the weight matters.
   */
  @Override
  public void weigh(float[] nearest, double rate) {
    float eighth = (float) (rate / 8);
    for (int row = 0; row <= count; row++) {
      excess(distances[row], nearest, eighth, weights[row]);
      series(weights[row]);
      invertEighthPower(weights[row]);
    }
  }

  private static void excess(float[] distance, float[] nearest, float rate, float[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = Math.min((distance[i] - nearest[i]) * rate, 5f);
    }
  }

  private static void series(float[] z) {
    for (int i = 0; i < z.length; i++) {
      float x = z[i];
      float tail = 1f / 24 + x * (1f / 120 + x * (1f / 720 + x * (1f / 5040)));
      z[i] = x * (1 + x * (0.5f + x * (1f / 6 + x * tail)));
    }
  }

  /** Squaring 1 + g as g (2 + g) keeps the digits of a small g. */
  private static void invertEighthPower(float[] growth) {
    for (int i = 0; i < growth.length; i++) {
      float g = growth[i];
      g *= 2 + g;
      g *= 2 + g;
      growth[i] = 1 / (1 + g * (2 + g));
    }
  }

  @Override
  public void squareAndSum(float[] column, float[] mass, float[] total) {
    Arrays.fill(masses, 0);
    for (int row = 0; row < count; row++) {
      square(weights[row]);
      addScaled(weights[row], 1, masses);
    }
    square(weights[count]);
    carry(masses, mass);
    sum(column, total);
  }

  @Override
  public void sum(float[] column, float[] total) {
    Arrays.fill(totals, 0);
    for (int row = 0; row < count; row++) {
      addScaled(weights[row], column[first + row], totals);
    }
    carry(totals, total);
  }

  private static void square(float[] weight) {
    for (int i = 0; i < weight.length; i++) {
      weight[i] = weight[i] * weight[i] + FLOOR;
    }
  }

  private static void addScaled(float[] weight, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight[i] * factor;
    }
  }

  private void carry(float[] part, float[] running) {
    float[] factor = weights[count];
    for (int i = 0; i < running.length; i++) {
      running[i] = running[i] * factor[i] + part[i];
    }
  }
}
