package io.loadcast.core;

/** Overrides of constants, for experiments. */
@Internal
public final class Tune {
  private static final java.util.Map<String, Double> M =
      new java.util.concurrent.ConcurrentHashMap<>();

  public static void set(String spec) {
    M.clear();
    for (String p : spec.split(",")) {
      if (p.contains("=")) {
        M.put(p.split("=")[0], Double.parseDouble(p.split("=")[1]));
      }
    }
  }

  static {
    set(System.getProperty("tune", ""));
  }

  public static double d(String k, double v) {
    return M.getOrDefault(k, v);
  }

  public static int i(String k, int v) {
    return (int) d(k, v);
  }
}
