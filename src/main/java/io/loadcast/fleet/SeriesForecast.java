package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Position;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The forecast of one series, group or total of a fleet, and what it came from.
 *
 * @param history the readings before it; after MinT on a large fleet or from another machine, only
 *     their end
 * @param model absent for a sum, after MinT on a large fleet, and where another machine had no call
 *     to send it
 * @param forecast from the end of the readings, which may be before the period that was asked for
 * @param errors what a total needs to calibrate its bands
 * @param madeBy the model's name, and what else was done
 */
public record SeriesForecast(
    LoadSeries history,
    @Internal Optional<FittedModel> model,
    @Internal Forecast forecast,
    @Internal PastErrors errors,
    Position position,
    @Internal String madeBy) {
  /** How much of a history is kept with a forecast that waits or travels: enough for a chart. */
  private static final int HORIZONS_OF_HISTORY = 14;

  private static final int SEASONS_OF_HISTORY = 5;

  /** Only Loadcast makes them. */
  @Internal
  public SeriesForecast {}

  /** The forecast of the period that was asked for. */
  public Forecast delivered() {
    return forecast.delivered();
  }

  /** Takes a model's forecast, and tells the listener what its reader should know. */
  static SeriesForecast of(
      LoadSeries history, FittedModel model, Forecast forecast, boolean toSum, Listener listener) {
    forecast.messages().tell(listener);
    LoadSeries read = history.head(history.grid().ceiling(forecast.grid().epochSecond(0)));
    return new SeriesForecast(
        read,
        Optional.of(model),
        forecast,
        Pipeline.pastErrors(model, read, toSum),
        Position.SERIES,
        model.name());
  }

  /** The names of the columns that hold a forecast and its bands. */
  @Internal
  public static List<String> figures(List<Double> levels) {
    List<String> columns = new ArrayList<>(List.of("forecast"));
    for (double level : levels) {
      columns.add("lower_" + Band.label(level));
      columns.add("upper_" + Band.label(level));
    }
    return columns;
  }

  /** The values of those columns at one step. */
  @Internal
  public static List<Double> figures(Forecast forecast, int index) {
    List<Double> values = new ArrayList<>(List.of(forecast.value(index)));
    for (Band band : forecast.bands()) {
      values.add(band.lower(index));
      values.add(band.upper(index));
    }
    return values;
  }

  /** A copy of the end of its history. */
  @Internal
  public LoadSeries recentHistory() {
    LoadSeries recent =
        history.tail(
            Math.max(
                HORIZONS_OF_HISTORY * forecast.size(),
                SEASONS_OF_HISTORY * history.step().season()));
    return recent
        .withLoad(recent.loads())
        .withDrivers(recent.drivers().stream().map(d -> d.with(d.values())).toList());
  }

  SeriesForecast at(Position place) {
    return new SeriesForecast(history, model, forecast, errors, place, madeBy);
  }

  SeriesForecast with(PastErrors others) {
    return new SeriesForecast(history, model, forecast, others, position, madeBy);
  }

  /** Only what its output needs. */
  SeriesForecast lightened() {
    return new SeriesForecast(
        recentHistory(), Optional.empty(), forecast, PastErrors.NONE, position, madeBy);
  }

  SeriesForecast reconciled(Forecast moved) {
    return new SeriesForecast(
        history, model, moved, errors, position, madeBy + ", reconciled by MinT");
  }

  /** The series's name. */
  public String name() {
    return history.name();
  }
}
