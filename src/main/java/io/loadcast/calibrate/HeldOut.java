package io.loadcast.calibrate;

import io.loadcast.core.Internal;

/**
 * One forecast of data that the model had not been fitted to.
 *
 * @param actual what happened, as long as the forecast, with NaN where there is no sound reading
 */
@Internal
public record HeldOut(PointForecast forecast, double[] actual) {}
