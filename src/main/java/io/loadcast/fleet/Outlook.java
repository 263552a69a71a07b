package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.models.FittedModel;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One series's forecast, and what it came from.
 *
 * @param history from another machine, only its end
 * @param model absent for a total, and where another machine had no call to send it
 * @param errors what a total needs to calibrate its bands
 */
@Internal
public record Outlook(
    LoadSeries history,
    Optional<FittedModel> model,
    Forecast forecast,
    PastErrors errors,
    boolean isTotal) {
  /** Forecasts from the end of a history, and tells the listener what its reader should know. */
  public static Outlook of(
      LoadSeries history, FittedModel model, List<Double> levels, Listener listener) {
    Forecast forecast = model.forecast(history, levels);
    forecast.notices().forEach(listener::notice);
    return new Outlook(history, Optional.of(model), forecast, PastErrors.of(model, history), false);
  }

  /** The names of the columns that hold a forecast and its bands. */
  public static List<String> figures(List<Double> levels) {
    List<String> columns = new ArrayList<>(List.of("forecast"));
    for (double level : levels) {
      columns.add("lower_" + Band.label(level));
      columns.add("upper_" + Band.label(level));
    }
    return columns;
  }

  /** The values of those columns at one step. */
  public static List<Double> figures(Forecast forecast, int index) {
    List<Double> values = new ArrayList<>(List.of(forecast.value(index)));
    for (Band band : forecast.bands()) {
      values.add(band.lower(index));
      values.add(band.upper(index));
    }
    return values;
  }

  /** The same, cut to its first steps. */
  public Outlook first(int steps) {
    List<Band> bands =
        forecast.bands().stream()
            .map(
                band ->
                    new Band(
                        band.level(),
                        IntStream.range(0, steps).mapToDouble(band::lower).toArray(),
                        IntStream.range(0, steps).mapToDouble(band::upper).toArray()))
            .toList();
    double[] values = Arrays.copyOf(forecast.values(), steps);
    return new Outlook(
        history,
        model,
        new Forecast(forecast.grid(), values, bands, forecast.notices()),
        errors,
        isTotal);
  }

  /** The series's name. */
  public String name() {
    return history.name();
  }
}
