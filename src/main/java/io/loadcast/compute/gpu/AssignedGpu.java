package io.loadcast.compute.gpu;

import io.loadcast.compute.parallel.Inherited;
import io.loadcast.core.Internal;
import java.util.OptionalInt;

/** The GPU that a scheduler, such as Spark, gave to the work at hand. */
@Internal
public final class AssignedGpu {
  private static final Inherited<OptionalInt> INDEX = new Inherited<>(OptionalInt.class);

  private AssignedGpu() {}

  /** Keeps this thread and its parallel jobs to one GPU, if one is given, until it is closed. */
  public static Inherited.Binding assign(OptionalInt index) {
    return INDEX.bind(index);
  }

  /** CUDA's index of it. */
  public static OptionalInt index() {
    return INDEX.get().orElse(OptionalInt.empty());
  }
}
