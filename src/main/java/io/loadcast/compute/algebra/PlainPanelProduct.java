package io.loadcast.compute.algebra;

/** Eight scalar sums at a time, which is as many as the registers hold beside their operands. */
final class PlainPanelProduct implements PanelProduct {
  private static final int WIDTH = 4;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void add(
      double sign, double[] a, int aAt, double[] b, int bAt, int depth, double[] c, int cAt) {
    for (int j = 0; j < WIDTH; j += 2) {
      double c00 = 0;
      double c01 = 0;
      double c10 = 0;
      double c11 = 0;
      double c20 = 0;
      double c21 = 0;
      double c30 = 0;
      double c31 = 0;
      for (int k = 0; k < depth * WIDTH; k += WIDTH) {
        double b0 = b[bAt + j + k];
        double b1 = b[bAt + j + k + 1];
        double x = a[aAt + k];
        c00 += x * b0;
        c01 += x * b1;
        x = a[aAt + k + 1];
        c10 += x * b0;
        c11 += x * b1;
        x = a[aAt + k + 2];
        c20 += x * b0;
        c21 += x * b1;
        x = a[aAt + k + 3];
        c30 += x * b0;
        c31 += x * b1;
      }
      c[cAt + j] += sign * c00;
      c[cAt + j + 1] += sign * c01;
      c[cAt + j + WIDTH] += sign * c10;
      c[cAt + j + WIDTH + 1] += sign * c11;
      c[cAt + j + 2 * WIDTH] += sign * c20;
      c[cAt + j + 2 * WIDTH + 1] += sign * c21;
      c[cAt + j + 3 * WIDTH] += sign * c30;
      c[cAt + j + 3 * WIDTH + 1] += sign * c31;
    }
  }
}
