package io.loadcast.models;

import io.loadcast.core.Internal;
import io.loadcast.methods.Catalogue;
import io.loadcast.pipeline.Method;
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
    return new NamedForecaster(name);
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

  /** The settings that a model takes. */
  @Internal
  public static Table settings(String name) {
    Method method = Catalogue.named(name);
    return new Table(
        "settings",
        "Settings of " + method.name(),
        List.of("setting", "default", "meaning", "values"),
        method.settings().stream()
            .map(s -> Table.row(s.key(), s.standard(), s.meaning(), s.expected()))
            .toList());
  }
}
