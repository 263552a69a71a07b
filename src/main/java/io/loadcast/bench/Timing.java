package io.loadcast.bench;

import io.loadcast.compute.Compute;
import java.util.function.ToDoubleFunction;

/** The best of some runs of a workload, and the error that shows that the work was done. */
record Timing(double seconds, double rmse) {
  static final Timing NOT_RUN = new Timing(Double.NaN, Double.NaN);

  /** Long enough for the compiler to finish with a short workload. */
  private static final double WARM_SECONDS = 3;

  /** Beyond this, a run is warm for nearly all of its length, and a second one tells little. */
  private static final double LONG_SECONDS = 10;

  /** Takes so many runs, or with 0 as many as it takes to be warm. */
  static Timing of(Workload workload, int rows, int runs, Compute compute) {
    ToDoubleFunction<Compute> work = workload.definition.prepare(rows);
    Timing best = new Timing(Double.POSITIVE_INFINITY, Double.NaN);
    double total = 0;
    for (int run = 0;
        runs > 0 ? run < runs : total < (run < 3 ? LONG_SECONDS : WARM_SECONDS);
        run++) {
      long began = System.nanoTime();
      double rmse = work.applyAsDouble(compute);
      double seconds = (double) (System.nanoTime() - began) / 1e9;
      best = seconds < best.seconds ? new Timing(seconds, rmse) : best;
      total += seconds;
    }
    return best;
  }
}
