package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.models.FittedModel;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;

/**
 * Fits a series and forecasts from its end.
 *
 * @param toKeep whether the model will be saved, and so must serve with or without future weather
 * @param toSum whether a total will need the model's past errors
 */
@Internal
public record ForecastJob(Recipe recipe, boolean toKeep, boolean toSum)
    implements Fleet.Job<Outlook>, Serializable {
  @Override
  public Outlook run(LoadSeries series, Compute share, Listener listener) {
    NamedForecaster forecaster = recipe.forecaster(share, listener);
    FittedModel model =
        (toKeep ? forecaster : forecaster.forOneUse()).fitted(series, recipe.ahead());
    return Outlook.of(series, model, recipe.levels(), listener);
  }
}
