package io.loadcast.pipeline;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.FeatureRequest;
import io.loadcast.tuning.Constants;

/** What a method is asked to fit or restore for, and with what. The horizon is in steps. */
@Internal
public record Task(
    int horizon,
    Settings settings,
    long seed,
    Constants constants,
    Compute compute,
    Listener listener) {
  public Task with(Settings other) {
    return new Task(horizon, other, seed, constants, compute, listener);
  }

  public Task with(Listener other) {
    return new Task(horizon, settings, seed, constants, compute, other);
  }

  /** {@code model} is the name to give in errors. */
  public FeatureRequest features(String model) {
    return new FeatureRequest(model, horizon, constants);
  }
}
