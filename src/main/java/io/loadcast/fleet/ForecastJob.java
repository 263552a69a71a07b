package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.util.function.LongSupplier;

/**
 * Fits a series and forecasts from its end.
 *
 * @param toKeep whether the model will be saved, and so must serve with or without future weather
 * @param commonEnd as {@link Pipeline#forecastOnTo} takes it
 */
@Internal
public record ForecastJob(Recipe recipe, boolean toKeep, long commonEnd)
    implements Fleet.Job<SeriesForecast>, Serializable {
  /** For a fleet, whose late series are forecast further if it has a total. */
  public static ForecastJob of(Recipe recipe, boolean toKeep, LongSupplier latestEnd) {
    return new ForecastJob(
        recipe,
        toKeep,
        recipe.grouping().sums() || recipe.horizon().isScheduled()
            ? latestEnd.getAsLong()
            : Long.MIN_VALUE);
  }

  /** Whether a total, now or later, will need the model's past errors. */
  public boolean toSum() {
    return toKeep || recipe.grouping().sums();
  }

  @Override
  public SeriesForecast run(LoadSeries series, Compute share, Listener listener) {
    boolean late = series.grid().epochSecond(series.size()) < commonEnd;
    return forecast(series, recipe.fit(series, !toKeep && !late, share, listener), listener);
  }

  SeriesForecast forecast(LoadSeries series, FittedModel fitted, Listener listener) {
    // A model that has been through a zip has lost an issue time that comes only once.
    FittedModel model = recipe.horizon().isScheduled() ? fitted.asking(recipe.horizon()) : fitted;
    return SeriesForecast.of(
        series,
        model,
        Pipeline.forecastOnTo(commonEnd, model, series, recipe.levels()),
        recipe.grouping().sums(),
        listener);
  }
}
