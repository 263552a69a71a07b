package io.loadcast.learn.network;

import io.loadcast.compute.Compute;
import io.loadcast.compute.NetworkKernels;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.core.Internal;
import io.loadcast.optim.NormalEquations;
import io.loadcast.optim.Problem;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A network's errors on some rows, as a function of its weights. */
@Internal
public final class NetworkProblem implements Problem, AutoCloseable {
  private final Network network;
  private final NetworkKernel training;
  private final @Nullable NetworkKernel validation;
  private final long residuals;
  private final long validationResiduals;

  /** Starts from the network's weights. Closing frees what is held on a device. */
  public NetworkProblem(
      Network network, Examples training, @Nullable Examples validation, Compute compute) {
    this.network = network;
    this.residuals = training.residuals();
    this.validationResiduals = validation == null ? 0 : validation.residuals();
    this.training = NetworkKernels.open(network.topology(), training, compute);
    this.validation =
        validation == null ? null : NetworkKernels.open(network.topology(), validation, compute);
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
