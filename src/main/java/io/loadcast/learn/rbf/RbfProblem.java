package io.loadcast.learn.rbf;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dense.Examples;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import io.loadcast.optim.NormalEquations;
import io.loadcast.optim.Problem;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The errors of an {@link Rbf} with one output, as a function of its weights, centres and widths:
 * the thesis's second fit. For a unit with activation phi and weight w,
 *
 * <pre>
 * dy/dw = phi,   dy/dcentre = w phi (x - centre) / width^2,
 * dy/d(ln width) = w phi |x - centre|^2 / width^2</pre>
 *
 * <p>Equation 95 prints the norm of x - centre where the vector belongs. Widths move by their
 * logarithms, so that no step can take one to zero. The parameters are the bias, and then each
 * unit's weight, log width and centre.
 */
@Internal
public final class RbfProblem implements Problem {
  private final Rbf start;
  private final Examples training;
  private final Examples validation;
  private final int stride;

  /** Starts from a network. Every row counts alike, whatever its weight. */
  public RbfProblem(Rbf start, Examples training, Examples validation) {
    if (start.outputs() != 1) {
      throw new IllegalArgumentException("Give a network with one output.");
    }
    this.start = start;
    this.training = training;
    this.validation = validation;
    this.stride = 2 + start.inputs();
  }

  @Override
  public double[] start() {
    double[] parameters = new double[1 + start.units() * stride];
    double[][] weights = start.weights();
    double[] widths = start.widths();
    double[][] centres = start.centres();
    parameters[0] = start.bias()[0];
    for (int j = 0, at = 1; j < widths.length; j++, at += stride) {
      parameters[at] = weights[j][0];
      parameters[at + 1] = Math.log(widths[j]);
      System.arraycopy(centres[j], 0, parameters, at + 2, stride - 2);
    }
    return parameters;
  }

  /** The network that some parameters stand for. */
  public Rbf network(double[] parameters) {
    double[][] weights = new double[start.units()][];
    double[] widths = new double[start.units()];
    double[][] centres = new double[start.units()][];
    for (int j = 0, at = 1; j < widths.length; j++, at += stride) {
      weights[j] = new double[] {parameters[at]};
      // A wild trial step must score badly, and not fail. The comparison also catches NaN.
      widths[j] = parameters[at + 1] > -100 ? Math.exp(parameters[at + 1]) : Math.exp(-100);
      centres[j] = Arrays.copyOfRange(parameters, at + 2, at + stride);
    }
    return new Rbf(centres, widths, weights, new double[] {parameters[0]});
  }

  @Override
  public long residualCount() {
    return training.rows();
  }

  @Override
  public double sumOfSquares(double[] parameters) {
    return squares(parameters, training);
  }

  @Override
  public OptionalDouble validationRmse(double[] parameters) {
    return OptionalDouble.of(Math.sqrt(squares(parameters, validation) / validation.rows()));
  }

  private double squares(double[] parameters, Examples rows) {
    Rbf network = network(parameters);
    return IntStream.range(0, rows.rows())
        .mapToDouble(i -> Math.pow(network.predict(rows.inputs()[i])[0] - rows.targets()[i][0], 2))
        .sum();
  }

  @Override
  public double gradient(double[] parameters, double[] gradient) {
    return sweep(parameters, gradient, slopes -> {});
  }

  @Override
  public NormalEquations normalEquations(double[] parameters) {
    double[] gradient = new double[parameters.length];
    GramMatrix gram = new GramMatrix(parameters.length);
    double squares = sweep(parameters, gradient, slopes -> gram.add(slopes, 1));
    return NormalEquations.of(squares, gradient, gram.toArray());
  }

  /** Sums the squares and the gradient, and shows each row of the Jacobian on the way. */
  private double sweep(double[] parameters, double[] gradient, Consumer<double[]> rows) {
    Rbf network = network(parameters);
    double[] widths = network.widths();
    double[][] centres = network.centres();
    double[] slopes = new double[parameters.length];
    slopes[0] = 1;
    Arrays.fill(gradient, 0);
    double squares = 0;
    for (int row = 0; row < training.rows(); row++) {
      Cancellation.check();
      double[] x = training.inputs()[row];
      double residual = parameters[0] - training.targets()[row][0];
      for (int j = 0, at = 1; j < widths.length; j++, at += stride) {
        double distance = Vectors.squaredDistance(x, centres[j]);
        double phi = Rbf.gaussian(distance, widths[j]);
        double pull = parameters[at] * phi / (widths[j] * widths[j]);
        residual += parameters[at] * phi;
        slopes[at] = phi;
        slopes[at + 1] = pull * distance;
        for (int k = 0; k < x.length; k++) {
          slopes[at + 2 + k] = pull * (x[k] - centres[j][k]);
        }
      }
      for (int p = 0; p < slopes.length; p++) {
        gradient[p] += residual * slopes[p];
      }
      squares += residual * residual;
      rows.accept(slopes);
    }
    return squares;
  }
}
