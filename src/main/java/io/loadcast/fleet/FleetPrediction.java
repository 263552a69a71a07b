package io.loadcast.fleet;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Total;
import io.loadcast.reconcile.TotalBands;
import io.loadcast.series.LoadSeries;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts with a fitted fleet, and hands over each series's result as it is made.
 *
 * @param horizon less far ahead than the models were trained for, or null
 * @param only the series that were chosen, or none for all
 * @param totalAsked whether the total was asked for now, and not only in training
 */
@Internal
public record FleetPrediction(
    FleetModel model,
    List<Double> levels,
    @Nullable Horizon horizon,
    Set<String> only,
    boolean totalAsked) {
  /** With fewer of a fleet's series than this, the errors of its total are no guide. */
  private static final double LEAST_SHARE_OF_TOTAL = 0.9;

  /** One series's forecast by a fitted model, cut to a horizon if there is one. */
  public static SeriesForecast one(
      FittedModel fitted,
      LoadSeries series,
      List<Double> levels,
      @Nullable Horizon horizon,
      long commonEnd,
      Listener listener) {
    int steps = horizon == null ? fitted.horizon() : horizon.stepsOf(series.step());
    if (steps > fitted.horizon()) {
      throw new InputException(
          "Horizon.parse(%s): the model was trained for %d steps. Ask for no more, or train one with this horizon."
              .formatted(horizon, fitted.horizon()));
    }
    Forecast forecast = Pipeline.forecastOnTo(commonEnd, fitted, series, levels);
    return SeriesForecast.of(
        series, fitted, forecast.first(forecast.size() - fitted.horizon() + steps, null), listener);
  }

  /** Forecasts every series, and then the total. */
  public void run(Fleet fleet, Consumer<SeriesForecast> each, FleetListener listener) {
    Recipe recipe = model.plan().recipe();
    String name = recipe.total();
    long end = name.isEmpty() ? Long.MIN_VALUE : fleet.latestEnd();
    Total total = Pipeline.reconcile(name, recipe.overrides());
    Set<String> absent = new LinkedHashSet<>(model.series());
    int trained = absent.size();
    fleet.run(
        (series, share, own) ->
            one(model.fitted(series.name(), share), series, levels, horizon, end, own),
        each.andThen(
            one -> {
              absent.remove(one.name());
              if (!name.isEmpty()) {
                one.addTo(total);
              }
            }));
    int done = trained - absent.size();
    if (only.isEmpty() && fleet.names().size() + listener.failures().size() < trained) {
      listener.notice(
          "The zip has models for "
              + trained
              + " series, and the data has only "
              + fleet.names().size()
              + ".");
    }
    if (name.isEmpty()) {
      return;
    }
    absent.removeIf(series -> totalAsked && !only.isEmpty() && !only.contains(series));
    absent.addAll(listener.failures().keySet());
    String part = done + " of the zip's " + trained + " series";
    if (done >= LEAST_SHARE_OF_TOTAL * trained) {
      each.accept(SeriesForecast.of(total, model.plan().bands(), levels, absent, listener));
    } else if (totalAsked) {
      listener.notice(
          name
              + " sums only "
              + part
              + ", so its bands are empty. Train on those to calibrate them.");
      each.accept(SeriesForecast.of(total, TotalBands.NONE, levels, absent, listener));
    } else {
      String text =
          name
              + " is left out, with only "
              + part
              + " forecast. To sum those, pass withTotal(NAME).";
      if (only.isEmpty()) {
        listener.warning(new Warning(Warning.Code.PARTIAL_TOTAL, text));
      } else {
        listener.notice(text);
      }
    }
  }
}
