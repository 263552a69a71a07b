package io.loadcast.testing;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Random;

/** Made-up load with growth, a daily and weekly shape, and a response to temperature. */
public final class Synthetic {
  private Synthetic() {}

  /** So many readings from 2018, with a temperature that runs on for {@code ahead} more. */
  public static LoadSeries load(Step step, int count, int ahead, long seed) {
    TimeGrid grid = TimeGrid.of(LocalDate.of(2018, 1, 1), step);
    Random random = new Random(seed);
    double[] temperature = new double[count + ahead];
    double[] load = new double[count];
    double memory = Math.pow(0.7, step.inDays());
    double weather = 0;
    for (int i = 0; i < temperature.length; i++) {
      LocalDateTime time = grid.localTime(i);
      double hour = time.getHour() + time.getMinute() / 60.0;
      double daily = step.isIntraday() ? -Math.cos(2 * Math.PI * (hour - 3) / 24) : 0;
      weather = memory * weather + 3 * Math.sqrt(1 - memory * memory) * random.nextGaussian();
      temperature[i] =
          14 - 10 * Math.cos(2 * Math.PI * time.getDayOfYear() / 365.25) + 4 * daily + weather;
      double noise = 0.01 * random.nextGaussian();
      if (i < count) {
        boolean rest = step.inDays() <= 1 && time.getDayOfWeek().getValue() > 5;
        double comfort = 0.001 * Math.pow(temperature[i] - 17, 2);
        double growth = 0.03 * i * step.inDays() / 365.25;
        load[i] = 1000 * Math.exp(growth + 0.2 * daily - (rest ? 0.15 : 0) + comfort + noise);
      }
    }
    return LoadSeries.of(grid, load)
        .with(Driver.knownAhead("temperature", Driver.Kind.TEMPERATURE, temperature));
  }
}
