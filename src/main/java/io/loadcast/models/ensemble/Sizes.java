package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.core.Tune;
import io.loadcast.series.LoadSeries;

/**
 * The size of network that a history can support.
 *
 * @param units in each branch
 * @param rows the most that a network draws
 * @param steps of Levenberg-Marquardt
 */
@Internal
public record Sizes(int units, int rows, int steps) {
  public static Sizes of(LoadSeries history, int horizon) {
    // Readings closer than an hour add little that their neighbours do not say.
    double readings = history.readings() / (double) history.step().stepsIn(1 / 24.0);
    int units = (int) Math.max(3, Math.min(12, Math.round(Math.pow(readings, 0.25))));
    return new Sizes(Tune.i("u", units), Tune.i("rows", 12_000), Tune.i("steps", 30));
  }
}
