package io.loadcast.features;

import io.loadcast.core.Internal;

/**
 * The first leads of forecasts from the same time on each of the last days, and what happened.
 *
 * @param query the rows, day after day
 * @param actual the load for each row, with NaN in a gap and at a meter's fault
 * @param leads the rows that each day has: a day's worth, or the horizon if that is shorter
 */
@Internal
public record Review(Query query, double[] actual, int leads) {}
