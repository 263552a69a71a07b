package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Activation;
import java.util.Arrays;
import java.util.Optional;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationHardTanH;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.activations.impl.ActivationTanH;

/** The engine's activations as DL4J's, and back. */
final class Activations {
  private Activations() {}

  static IActivation toDl4j(Activation activation) {
    return switch (activation) {
      case IDENTITY -> new ActivationIdentity();
      case TANH -> new ActivationTanH();
      case LOGISTIC -> new ActivationSigmoid();
      case RELU -> new ActivationReLU();
      case LEAKY_RELU -> new ActivationLReLU();
      case ELU -> new ActivationELU();
      case SELU -> new ActivationSELU();
      case SOFTPLUS -> new ActivationSoftPlus();
      case SOFTSIGN -> new ActivationSoftSign();
      case SWISH -> new ActivationSwish();
      case HARD_TANH -> new ActivationHardTanH();
    };
  }

  /** Empty for another function, a subclass, or other constants than the defaults. */
  static Optional<Activation> fromDl4j(IActivation function) {
    return Arrays.stream(Activation.values())
        .filter(ours -> toDl4j(ours).getClass() == function.getClass())
        .filter(ours -> toDl4j(ours).equals(function))
        .findFirst();
  }
}
