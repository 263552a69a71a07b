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
 * @param perDay about how many of those rows share a day, or one window of a longer horizon
 */
@Internal
public record Sizes(int units, int rows, int steps, double perDay) {
  public static Sizes of(LoadSeries history, int horizon) {
    // Readings closer than an hour add little that their neighbours do not say.
    double hourly = history.readings() / (double) history.step().stepsIn(1 / 24.0);
    int units = (int) Math.max(3, Math.min(10, Math.round(Math.pow(hourly, 0.23))));
    int rows = Tune.i("rows", 16_000);
    int day = history.step().stepsIn(1);
    double perDay = Math.max(1, day * Math.min(1, rows / (double) history.readings()));
    double days = Math.max(1, Math.min(Tune.d("hd", 8), horizon / (double) day));
    return new Sizes(Tune.i("u", units), rows, Tune.i("steps", 35), perDay * days);
  }
}
