package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.core.Internal;
import java.util.Arrays;

/** The definition that the other kernels are checked against: one row at a time, in double. */
@Internal
public final class PlainNetworkKernel implements NetworkKernel {
  private final Topology topology;
  private final RowSampler sampler;
  private Examples examples;

  public PlainNetworkKernel(Topology topology, Examples examples) {
    this.topology = topology;
    this.examples = examples;
    this.sampler = new RowSampler(examples);
  }

  @Override
  public double sumOfSquares(double[] weights) {
    return gradient(weights, new double[weights.length]);
  }

  @Override
  public double gradient(double[] weights, double[] gradient) {
    return pass(examples, weights, gradient, new double[0][]);
  }

  @Override
  public QuadraticModel normalEquations(double[] weights) {
    double[] gradient = new double[weights.length];
    double[][] gram = new double[weights.length][weights.length];
    pass(examples.sample(sampler.draw()), weights, gradient, gram);
    return new QuadraticModel(gradient(weights, gradient), gradient, Curvature.of(gram, 1));
  }

  @Override
  public double[] errors(double[] weights) {
    return examples.errors(ForwardTile.predict(topology, weights, examples.inputs()));
  }

  @Override
  public void reweigh(double[] rowWeights) {
    examples = examples.reweighted(rowWeights);
  }

  private double pass(Examples rows, double[] weights, double[] gradient, double[][] gram) {
    Arrays.fill(gradient, 0);
    int[] outputs = topology.outputSlots();
    double[] slopes = new double[topology.slots()];
    double total = 0;
    for (int row = 0; row < rows.rows(); row++) {
      double[] values = forward(weights, rows.inputs()[row], slopes);
      double weight = rows.weights()[row];
      for (int k = 0; k < outputs.length; k++) {
        double error = values[outputs[k]] - rows.targets()[row][k];
        double[] derivatives = backward(weights, values, slopes, outputs[k]);
        total += weight * error * error;
        for (int i = 0; i < gradient.length; i++) {
          gradient[i] += weight * error * derivatives[i];
        }
        for (int i = 0; i < gram.length; i++) {
          RowLoops.add(gram[i], weight * derivatives[i], derivatives, i + 1);
        }
      }
    }
    return total;
  }

  /** Every slot's value for one row. Each unit's derivative goes to {@code slopes}. */
  private double[] forward(double[] weights, double[] row, double[] slopes) {
    double[] values = Arrays.copyOf(row, topology.slots());
    for (Topology.Layer layer : topology.layers()) {
      int[] sources = layer.sources();
      int at = layer.firstWeight();
      for (int slot = layer.firstSlot(); slot < layer.firstSlot() + layer.units(); slot++) {
        double sum = 0;
        for (int source : sources) {
          sum += weights[at++] * values[source];
        }
        sum += layer.biased() ? weights[at++] : 0;
        values[slot] = layer.activation().value(sum);
        slopes[slot] = layer.activation().slope(sum, values[slot]);
      }
    }
    return values;
  }

  private double[] backward(double[] weights, double[] values, double[] slopes, int output) {
    double[] derivatives = new double[weights.length];
    double[] effects = new double[values.length];
    effects[output] = 1;
    for (int l = topology.layers().size() - 1; l >= 0; l--) {
      Topology.Layer layer = topology.layers().get(l);
      int[] sources = layer.sources();
      int at = layer.firstWeight();
      for (int slot = layer.firstSlot(); slot < layer.firstSlot() + layer.units(); slot++) {
        double delta = effects[slot] * slopes[slot];
        for (int source : sources) {
          effects[source] += delta * weights[at];
          derivatives[at++] = delta * values[source];
        }
        if (layer.biased()) {
          derivatives[at++] = delta;
        }
      }
    }
    return derivatives;
  }
}
