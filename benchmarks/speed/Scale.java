package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Optimiser;

/** {@code Scale lm|grnn ROWS} trains on many synthetic rows and prints the seconds. */
final class Scale {
  private Scale() {}

  public static void main(String[] arguments) {
    int rows = Integer.parseInt(arguments[1]);
    boolean network = arguments[0].equals("lm");
    (network ? step(20_000) : grnn(10_000)).run(); // Gets the code compiled.
    Runnable work = network ? step(rows) : grnn(rows);
    long began = System.nanoTime();
    work.run();
    System.out.println((System.nanoTime() - began) / 1e9);
  }

  private static Runnable step(int rows) {
    TrainingWorkload workload = (TrainingWorkload) Workload.LM_HOURLY.definition;
    Network start = Network.random(workload.topology(), 0);
    Examples examples = new SyntheticData().waves(rows, start.topology().inputs(), 1);
    // Damping in proportion to the rows gives every size the same number of trials.
    Optimiser once = LevenbergMarquardt.bayesian().withMu(rows).withSteps(1);
    return () -> start.train(once, examples, Compute.cpu());
  }

  private static Runnable grnn(int rows) {
    double[][] patterns = new SyntheticData().uniform(rows, 16, 0);
    return () -> Grnn.fit(patterns, SyntheticData.sines(patterns), Compute.cpu());
  }
}
