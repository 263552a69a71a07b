package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Simd;
import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.core.Internal;
import org.jspecify.annotations.Nullable;

/** The CPU's kernel. It picks the cheapest form of the normal equations by the problem's size. */
@Internal
public final class TunedNetworkKernel implements NetworkKernel {
  /** Multiplications for J'J below which single precision would save less than a millisecond. */
  private static final double LEAST_FOR_FLOAT = 5e6;

  private final Connectivity links;
  private final int threads;
  private final boolean vectors;
  private final RowSampler sampler;
  private final RowPasses passes;
  private Examples examples;

  /** J'J in single precision, for as long as that will do. */
  private @Nullable PairCurvature pairs;

  /** Otherwise the equations in double, and the passes over the sample that they read. */
  private @Nullable Exact exact;

  private record Exact(Equations equations, Passes passes) {}

  public TunedNetworkKernel(Topology topology, Examples examples, int threads) {
    this(topology, examples, threads, Simd.available());
  }

  TunedNetworkKernel(Topology topology, Examples examples, int threads, boolean vectors) {
    this.links = new Connectivity(topology);
    this.threads = threads;
    this.vectors = vectors;
    this.examples = examples;
    this.sampler = new RowSampler(examples);
    this.passes =
        examples.singlePrecision() && !(sampler.takesAll() && prefersDouble())
            ? new FloatPasses(links, examples, threads, vectors)
            : new Passes(links, examples, threads);
  }

  @Override
  public double sumOfSquares(double[] weights) {
    return passes.sweep(weights, new double[0]);
  }

  @Override
  public double gradient(double[] weights, double[] gradient) {
    return passes.sweep(weights, gradient);
  }

  @Override
  public QuadraticModel normalEquations(double[] weights) {
    Examples sample = sampler.takesAll() ? examples : examples.sample(sampler.draw());
    if (exact == null && pairs == null) {
      SymmetricMatrix.requireRoom(Math.min(residuals(), weights.length), weights.length);
      pairs = prefersDouble() ? null : new PairCurvature(links, sample.rows(), threads, vectors);
    }
    if (pairs != null && !pairs.exhausted()) {
      pairs.form(weights, sample);
      if (!pairs.exhausted()) {
        return withGradient(weights, pairs);
      }
    }
    if (exact == null) {
      pairs = null;
      Passes own = new Passes(links, sample, threads);
      boolean dual = residuals() < weights.length;
      exact = new Exact(dual ? new DualEquations(own) : new DoubleEquations(own), own);
    }
    exact.passes.examples = sample;
    QuadraticModel model = exact.equations.at(weights);
    boolean whole = sampler.takesAll() && passes instanceof Passes;
    return whole ? model : withGradient(weights, model.curvature());
  }

  private QuadraticModel withGradient(double[] weights, Curvature curvature) {
    double[] gradient = new double[weights.length];
    return new QuadraticModel(passes.sweep(weights, gradient), gradient, curvature);
  }

  @Override
  public double[] errors(double[] weights) {
    return passes.errors(weights);
  }

  @Override
  public void reweigh(double[] rowWeights) {
    examples = examples.reweighted(rowWeights);
    passes.reweigh(examples);
  }

  private double residuals() {
    return (double) examples.curvatureRows() * links.outputs.length;
  }

  private boolean prefersDouble() {
    int weights = links.topology.weights();
    return residuals() < weights || residuals() * weights * weights / 2 < LEAST_FOR_FLOAT;
  }
}
