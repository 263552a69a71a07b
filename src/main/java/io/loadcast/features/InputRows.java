package io.loadcast.features;

import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * The scaled inputs of one forecast, a row a lead, and the way from a learner's outputs to load.
 *
 * @param units for each origin, the size of error that is usual for its series; empty if not known
 */
@Internal
public record InputRows(double[][] inputs, Decoder decoder, double[] units) {
  public InputRows(double[][] inputs, Decoder decoder) {
    this(inputs, decoder, new double[0]);
  }

  /** Turns the output for one row into load. */
  public interface Decoder {
    double load(int row, double output);
  }

  /** The load for a learner's outputs, which have one column. */
  public double[] loads(double[][] outputs) {
    double[] loads = new double[outputs.length];
    Arrays.setAll(loads, row -> decoder.load(row, outputs[row][0]));
    return loads;
  }
}
