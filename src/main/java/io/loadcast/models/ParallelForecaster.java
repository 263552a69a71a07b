package io.loadcast.models;

/**
 * Huang's parallel network (2005). Each group of inputs has its own branch of tanh units, and the
 * last branch, the hub, also reads the others through lateral links. It is trained by
 * Levenberg-Marquardt with Bayesian regularisation, so it needs no tuning against overfitting.
 *
 * <pre>{@code
 * ForecastModel model = ParallelForecaster.withDefaults().fit(history, Horizon.steps(24));
 * }</pre>
 */
public final class ParallelForecaster {
  private ParallelForecaster() {}

  /** The mean of four networks, with branches for the weather, the calendar and past load. */
  public static NamedForecaster withDefaults() {
    return new NamedForecaster("parallel");
  }
}
