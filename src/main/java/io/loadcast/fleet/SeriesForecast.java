package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Total;
import io.loadcast.reconcile.TotalBands;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * One series's forecast, and what it came from.
 *
 * @param history from another machine, only its end
 * @param model absent for a total, and where another machine had no call to send it
 * @param errors what a total needs to calibrate its bands
 */
@Internal
public record SeriesForecast(
    LoadSeries history,
    Optional<FittedModel> model,
    Forecast forecast,
    PastErrors errors,
    boolean isTotal) {
  /** Takes a model's forecast, and tells the listener what its reader should know. */
  static SeriesForecast of(
      LoadSeries history, FittedModel model, Forecast forecast, Listener listener) {
    forecast.messages().tell(listener);
    return new SeriesForecast(
        history, Optional.of(model), forecast, Pipeline.pastErrors(model, history), false);
  }

  /** Takes a total's, likewise. */
  public static SeriesForecast of(
      Total total,
      TotalBands bands,
      List<Double> levels,
      Collection<String> absent,
      Listener listener) {
    Forecast forecast = total.forecast(bands, levels, absent);
    forecast.messages().tell(listener);
    return new SeriesForecast(total.history(), Optional.empty(), forecast, PastErrors.NONE, true);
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

  public void addTo(Total total) {
    total.add(history, forecast, errors);
  }

  /** The series's name. */
  public String name() {
    return history.name();
  }
}
