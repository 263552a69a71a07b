package io.loadcast.learn.network;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dispatch.NetworkKernels;
import io.loadcast.core.Internal;
import io.loadcast.optim.Loss;
import io.loadcast.optim.NormalEquations;
import io.loadcast.optim.ReweightedProblem;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A network's errors on some rows, as a function of its weights. */
@Internal
public final class NetworkProblem implements ReweightedProblem, AutoCloseable {
  private final Network network;
  private final NetworkKernel training;
  private final @Nullable NetworkKernel validation;
  private final double[] rowWeights;
  private final long residuals;
  private final long validationResiduals;

  /** Starts from the network's weights. Closing frees what is held on a device. */
  public NetworkProblem(
      Network network, Examples training, @Nullable Examples validation, Compute compute) {
    this(network, training, validation, opener(network.topology(), training, compute));
  }

  /** The same on the kernels that {@code opener} gives. */
  public NetworkProblem(
      Network network,
      Examples training,
      @Nullable Examples validation,
      Function<Examples, NetworkKernel> opener) {
    this.network = network;
    this.rowWeights = training.weights();
    this.residuals = training.residuals();
    this.validationResiduals = validation == null ? 0 : validation.residuals();
    this.training = opener.apply(training);
    this.validation = validation == null ? null : opener.apply(validation.asPreciseAs(training));
  }

  private static Function<Examples, NetworkKernel> opener(
      Topology topology, Examples training, Compute compute) {
    Compute placed = NetworkKernels.forRun(topology, training, compute);
    return rows -> NetworkKernels.open(topology, rows, placed);
  }

  @Override
  public double[] start() {
    return network.weights();
  }

  @Override
  public long residualCount() {
    return residuals;
  }

  @Override
  public double sumOfSquares(double[] parameters) {
    return training.sumOfSquares(parameters);
  }

  @Override
  public double gradient(double[] parameters, double[] gradient) {
    return training.gradient(parameters, gradient);
  }

  @Override
  public NormalEquations normalEquations(double[] parameters) {
    return NormalEquations.from(training.normalEquations(parameters));
  }

  @Override
  public void reweigh(Loss loss, double[] parameters) {
    double[] weights = loss.weights(byRow(training.errors(parameters)), rowWeights);
    double before = 0;
    double after = 0;
    for (int row = 0; row < weights.length; row++) {
      before += rowWeights[row];
      after += weights[row];
    }
    training.reweigh(Vectors.times(before / after, weights));
  }

  /** A row's outputs stand or fall together, by the length of their errors and their sum's sign. */
  private double[] byRow(double[] errors) {
    int outputs = network.topology().outputs();
    if (outputs == 1) {
      return errors;
    }
    double[] lengths = new double[rowWeights.length];
    for (int row = 0; row < lengths.length; row++) {
      double[] own = Arrays.copyOfRange(errors, row * outputs, (row + 1) * outputs);
      lengths[row] = Math.copySign(Math.sqrt(Vectors.dot(own, own)), Arrays.stream(own).sum());
    }
    return lengths;
  }

  @Override
  public OptionalDouble validationRmse(double[] parameters) {
    return validation == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Math.sqrt(validation.sumOfSquares(parameters) / (double) validationResiduals));
  }

  @Override
  public void close() {
    training.close();
    if (validation != null) {
      validation.close();
    }
  }
}
