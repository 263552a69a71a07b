package io.loadcast.evaluate;

import io.loadcast.core.Internal;
import io.loadcast.series.TimeGrid;
import java.util.List;

/**
 * One forecast of data that the model had not been fitted to.
 *
 * @param grid the times, with the first step forecast at index 0
 * @param actual what happened, as long as the forecast, with NaN where there is no reading
 * @param signals the model's hints at the size of its errors, each as long as the forecast
 */
@Internal
public record HeldOut(TimeGrid grid, double[] forecast, double[] actual, List<double[]> signals) {}
