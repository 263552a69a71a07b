package io.loadcast.compute.nd4j;

import io.loadcast.compute.dense.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ops.impl.transforms.same.Abs;
import org.nd4j.linalg.api.ops.impl.transforms.same.Sign;
import org.nd4j.linalg.api.ops.impl.transforms.same.Square;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Exp;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Log1p;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Sigmoid;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Tanh;

/** One layer's {@link Activation} on a tile. Its sums turn into its values where they lie. */
final class PortableActivation {
  private final Activation function;
  private final Matrix values;
  private final Matrix slopes;
  private final Matrix spare;
  private final Matrix zero;
  private final Matrix one;
  private final Matrix minusOne;

  /** The slopes just below and above zero, which are the constants of the rectifiers. */
  private final Matrix below;

  private final Matrix above;

  PortableActivation(Activation function, Matrix values, DataType type, BufferPool pool) {
    this.function = function;
    this.values = values;
    slopes = pool.tile(type, values.columns());
    spare = pool.tile(type, values.columns());
    zero = pool.constant(type, 0);
    one = pool.constant(type, 1);
    minusOne = pool.constant(type, -1);
    below = pool.constant(type, function.slope(0, 0));
    above = pool.constant(type, function.slope(1, function.value(1)));
  }

  /** Where the weighted sums go. */
  Matrix sums() {
    return values;
  }

  /** The common functions skip their slopes unless asked. The rest get them on the way. */
  void apply(boolean withSlopes) {
    switch (function) {
      case IDENTITY -> {}
      case TANH -> {
        values.map(Tanh::new);
        if (withSlopes) {
          slopes.difference(one, slopes.map(Square::new, values));
        }
      }
      case LOGISTIC -> {
        values.map(Sigmoid::new);
        if (withSlopes) {
          slopes.difference(one, values).times(values);
        }
      }
      case RELU, LEAKY_RELU -> values.times(slopes.map(Sign::new, values).atLeast(below));
      case ELU, SELU -> exponentialLinear();
      case SOFTPLUS -> {
        slopes.map(Sigmoid::new, values);
        spare.map(Abs::new, values).times(minusOne).map(Exp::new).map(Log1p::new);
        values.atLeast(zero).plus(spare);
      }
      case SOFTSIGN -> {
        slopes.quotient(one, slopes.map(Abs::new, values).plus(one));
        values.times(slopes);
        slopes.map(Square::new);
      }
      case SWISH -> {
        values.times(spare.map(Sigmoid::new, values));
        slopes.difference(one, values).times(spare).plus(values);
      }
      case HARD_TANH -> {
        values.atMost(one).atLeast(minusOne);
        slopes.difference(one, slopes.map(Abs::new, values)).map(Sign::new);
      }
    }
  }

  private void exponentialLinear() {
    slopes.copy(values).atMost(zero).map(Exp::new).times(below);
    spare.map(Sign::new, values.atLeast(zero));
    values.times(above).plus(slopes).minus(below);
    // Where the sum is positive, the slope stands at the one below zero so far.
    slopes.plus(spare.times(above)).minus(spare.map(Sign::new).times(below));
  }

  /** Turns a derivative by the values into one by the sums. */
  void chain(Matrix derivative) {
    if (function != Activation.IDENTITY) {
      derivative.times(slopes);
    }
  }
}
