package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.core.Internal;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes J'J from a fresh sample of the rows at each step, and all else from every row. J'J is
 * nearly the whole cost of a step, yet it only shapes the step, and a sample shapes it as well.
 */
@Internal
public final class SampledKernel implements NetworkKernel {
  private Examples examples;
  private final Function<Examples, NetworkKernel> opener;
  private final NetworkKernel whole;
  private final Random random = new Random(0);
  private @Nullable NetworkKernel sampled;

  /** {@code opener} gives a kernel that uses all the rows it is given. */
  public SampledKernel(Examples examples, Function<Examples, NetworkKernel> opener) {
    this.examples = examples;
    this.opener = opener;
    this.whole = opener.apply(examples);
  }

  @Override
  public double sumOfSquares(double[] weights) {
    return whole.sumOfSquares(weights);
  }

  @Override
  public double gradient(double[] weights, double[] gradient) {
    return whole.gradient(weights, gradient);
  }

  @Override
  public QuadraticModel normalEquations(double[] weights) {
    Examples sample = draw();
    if (sampled instanceof TunedNetworkKernel tuned) {
      tuned.replaceRows(sample);
    } else {
      closeSample();
      sampled = opener.apply(sample);
    }
    double[] gradient = new double[weights.length];
    double total = whole.gradient(weights, gradient);
    return new QuadraticModel(total, gradient, sampled.normalEquations(weights).curvature());
  }

  @Override
  public double[] errors(double[] weights) {
    return whole.errors(weights);
  }

  @Override
  public void reweigh(double[] rowWeights) {
    examples = examples.reweighted(rowWeights);
    whole.reweigh(rowWeights);
  }

  /** One row from each of equal stretches, so that no part of ordered rows is missed. */
  private Examples draw() {
    int[] chosen = new int[examples.curvatureRows()];
    for (int i = 0; i < chosen.length; i++) {
      int from = (int) ((long) i * examples.rows() / chosen.length);
      int to = (int) ((i + 1L) * examples.rows() / chosen.length);
      chosen[i] = from + random.nextInt(to - from);
    }
    return examples.sample(chosen);
  }

  private void closeSample() {
    if (sampled != null) {
      sampled.close();
      sampled = null;
    }
  }

  @Override
  public void close() {
    closeSample();
    whole.close();
  }
}
