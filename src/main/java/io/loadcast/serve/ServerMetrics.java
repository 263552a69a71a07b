package io.loadcast.serve;

import io.loadcast.io.output.CsvText;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * What the server has done, in Prometheus's text format. A label holds only the name of a model
 * that exists, so no client can make the series grow.
 */
final class ServerMetrics {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  /** Upper bounds, in seconds. */
  private static final double[] BUCKETS = {
    0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30
  };

  /** In the order in which they are printed. */
  private enum Family {
    REQUESTS_TOTAL(
        "counter", "Requests by model and status. 408 is a client that was too slow or left."),
    FORECAST_SECONDS("histogram", "The time to receive, queue and make a forecast."),
    WARNINGS_TOTAL("counter", "Warnings that came with forecasts."),
    FAILED_SERIES_TOTAL("counter", "Series of a fleet that could not be forecast."),
    FORECASTS_IN_PROGRESS("gauge", "Forecasts that are being received, waiting or being made."),
    MODEL_LOADED_TIMESTAMP_SECONDS("gauge", "When the model that serves was loaded."),
    MODEL_ERROR("gauge", "1 if the zip on disk could not be loaded."),
    HEAP_BYTES("gauge", "The heap in use, with its garbage.");

    private final String type;
    private final String help;

    Family(String type, String help) {
      this.type = type;
      this.help = help;
    }
  }

  /** Each value by what follows its family's name. */
  private final Map<Family, Map<String, Double>> samples = new EnumMap<>(Family.class);

  /** {@code model} is empty where a request names none that exists. */
  synchronized void answered(String model, int status) {
    add(Family.REQUESTS_TOTAL, labels(model, ",status=\"" + status + '"'), 1);
  }

  synchronized void forecast(String model, double seconds, ForecastService.Result result) {
    for (double bound : BUCKETS) {
      add(
          Family.FORECAST_SECONDS,
          "_bucket" + labels(model, ",le=\"" + bound + '"'),
          seconds <= bound ? 1 : 0);
    }
    add(Family.FORECAST_SECONDS, "_bucket" + labels(model, ",le=\"+Inf\""), 1);
    add(Family.FORECAST_SECONDS, "_sum" + labels(model, ""), seconds);
    add(Family.FORECAST_SECONDS, "_count" + labels(model, ""), 1);
    add(Family.FAILED_SERIES_TOTAL, labels(model, ""), result.failures().size());
    result
        .warnings()
        .forEach(
            one -> add(Family.WARNINGS_TOTAL, labels(model, ",code=\"" + one.code() + '"'), 1));
  }

  synchronized String text(ServedModels models, int inProgress) {
    samples.keySet().removeIf(family -> family.type.equals("gauge"));
    add(Family.FORECASTS_IN_PROGRESS, "", inProgress);
    add(
        Family.HEAP_BYTES,
        "",
        (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
    for (String name : models.names()) {
      add(Family.MODEL_ERROR, labels(name, ""), models.error(name).isPresent() ? 1 : 0);
      models
          .current(name)
          .ifPresent(
              one ->
                  add(
                      Family.MODEL_LOADED_TIMESTAMP_SECONDS,
                      labels(name, ""),
                      (double) one.loaded().getEpochSecond()));
    }
    StringBuilder text = new StringBuilder();
    samples.forEach(
        (family, values) -> {
          String name = "loadcast_" + family.name().toLowerCase(Locale.ROOT);
          text.append(
              "# HELP " + name + " " + family.help + "\n# TYPE " + name + " " + family.type + "\n");
          values.forEach(
              (rest, value) -> text.append(name + rest + " " + CsvText.number(value) + "\n"));
        });
    return text.toString();
  }

  private void add(Family family, String rest, double amount) {
    samples
        .computeIfAbsent(family, unused -> new LinkedHashMap<>())
        .merge(rest, amount, Double::sum);
  }

  private static String labels(String model, String more) {
    return "{model=\""
        + model.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
        + '"'
        + more
        + "}";
  }
}
