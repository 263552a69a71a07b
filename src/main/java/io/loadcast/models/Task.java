package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;

/** What a method is asked to fit for, and with what. The horizon is in steps. */
record Task(int horizon, Settings settings, long seed, Compute compute, Listener listener) {
  Task with(Settings other) {
    return new Task(horizon, other, seed, compute, listener);
  }

  /** The same task for a trial fit, whose notices would only repeat the final fit's. */
  Task withoutNotices() {
    return new Task(
        horizon,
        settings,
        seed,
        compute,
        new Listener() {
          @Override
          public void progress(String activity, long done, long total) {
            listener.progress(activity, done, total);
          }
        });
  }
}
