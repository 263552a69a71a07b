package io.loadcast.models;

import io.loadcast.core.Internal;
import io.loadcast.text.Table;
import java.util.List;

/**
 * The catalogue of forecasters, under the names that {@code --model} takes.
 *
 * <pre>{@code
 * ForecastModel model = Forecasters.auto().fit(history, Horizon.steps(24));
 * Forecaster grey = Forecasters.named("grey").with("window", 6);
 * }</pre>
 */
public final class Forecasters {
  private Forecasters() {}

  /** The default: a blend chosen from the step, the horizon, the history and the drivers. */
  public static NamedForecaster auto() {
    return named("auto");
  }

  /**
   * A forecaster with its default settings.
   *
   * @throws io.loadcast.core.InputException if the name is not among {@link #names()}
   */
  public static NamedForecaster named(String name) {
    return new NamedForecaster(Catalogue.named(name));
  }

  /** Every model's name. */
  public static List<String> names() {
    return Catalogue.names();
  }

  /** Every model, with a line about it. */
  @Internal
  public static Table catalogue() {
    return new Table(
        "models",
        "Models",
        List.of("model", "description"),
        names().stream().map(name -> Table.row(name, Catalogue.named(name).summary())).toList());
  }
}
