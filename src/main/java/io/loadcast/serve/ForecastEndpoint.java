package io.loadcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers a request for a forecast: it receives the body, waits its turn, and words the result. */
final class ForecastEndpoint {
  private static final int MOST_QUERY_CHARACTERS = 16_384;
  private static final Pattern QUALITY = Pattern.compile(";\\s*q=(\\d(\\.\\d{0,3})?)");

  private final Server.Settings settings;
  private final ForecastService service;
  private final ServerMetrics metrics;
  private final List<String> parameters;
  private final Semaphore places;
  private final Semaphore workers;

  ForecastEndpoint(Server.Settings settings, ForecastService service, ServerMetrics metrics) {
    this.settings = settings;
    this.service = service;
    this.metrics = metrics;
    this.parameters = service.parameters().stream().map(ForecastService.Parameter::name).toList();
    this.places = new Semaphore(settings.threads() + settings.queue());
    this.workers = new Semaphore(settings.threads(), true);
  }

  int inProgress() {
    return settings.threads() + settings.queue() - places.availablePermits();
  }

  Reply answer(HttpExchange exchange, String name, ServedModels models, Deadline deadline)
      throws IOException {
    long began = System.nanoTime();
    Headers headers = exchange.getRequestHeaders();
    List<Map.Entry<String, String>> query = query(exchange.getRequestURI().getRawQuery());
    String accepted = String.join(",", headers.getOrDefault("Accept", List.of()));
    boolean csv = quality(accepted, "text/csv") > quality(accepted, Json.TYPE);
    String type = Objects.requireNonNullElse(headers.getFirst("Content-Type"), "");
    Upload.check(headers, settings.mostBytes());
    if (!places.tryAcquire()) {
      throw Problem.Status.UNAVAILABLE.because("The queue is full. Try again shortly.");
    }
    try (Upload upload = new Upload()) {
      deadline.allow(settings.timeout());
      upload.receive(exchange.getRequestBody(), settings.mostBytes());
      deadline.allow(settings.timeout());
      try {
        workers.acquire();
        try (ServedModel model = models.use(name)) {
          ForecastService.Result result =
              service.forecast(model.model(), upload.request(type, query, csv));
          metrics.forecast(name, (System.nanoTime() - began) / 1e9, result);
          return csv ? csv(result) : json(name, model, result, upload);
        } finally {
          workers.release();
        }
      } catch (InterruptedException | RuntimeException e) {
        if (deadline.hasPassed() || e instanceof InterruptedException) {
          throw Problem.Status.UNAVAILABLE.because(
              "The forecast was not ready within the time limit. Try again, or send fewer series.");
        }
        throw e instanceof InputException
            ? Problem.Status.BAD_REQUEST.because(upload.named(String.valueOf(e.getMessage())))
            : (RuntimeException) e;
      }
    } finally {
      places.release();
    }
  }

  private List<Map.Entry<String, String>> query(@Nullable String raw) {
    if (raw != null && raw.length() > MOST_QUERY_CHARACTERS) {
      throw Problem.Status.URI_TOO_LONG.because(
          "The query has more than " + MOST_QUERY_CHARACTERS + " characters. Shorten it.");
    }
    List<Map.Entry<String, String>> query = new ArrayList<>();
    for (String pair : Objects.requireNonNullElse(raw, "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String key = URLDecoder.decode(parts[0], UTF_8);
      if (parameters.contains(key)) {
        query.add(Map.entry(key, parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8)));
      } else if (!pair.isEmpty()) {
        String advice =
            key.equals("join")
                ? "Send the weather as a form's part named join."
                : Names.guess(key, parameters) + "/openapi.json lists them.";
        throw Problem.Status.BAD_REQUEST.because(
            "There is no parameter \"" + key + "\". " + advice);
      }
    }
    return query;
  }

  /** How much an Accept header wants a type that it names outright. */
  private static double quality(String accepted, String type) {
    return Arrays.stream(accepted.toLowerCase(Locale.ROOT).split(",", -1))
        .filter(range -> range.split(";", 2)[0].strip().equals(type))
        .map(QUALITY::matcher)
        .mapToDouble(given -> given.find() ? Double.parseDouble(given.group(1)) : 1)
        .max()
        .orElse(0);
  }

  private static Reply json(
      String name, ServedModel model, ForecastService.Result result, Upload upload) {
    Map<String, String> failures = new LinkedHashMap<>(result.failures());
    failures.replaceAll((series, reason) -> upload.named(reason));
    return Reply.json(
        Json.object(
            "model",
            name,
            "sha256",
            model.sha256(),
            "warnings",
            result.warnings().stream()
                .map(
                    one ->
                        Json.object(
                            "code", one.code().toString(), "message", upload.named(one.message())))
                .toList(),
            "notices",
            result.notices().stream().map(upload::named).toList(),
            "failures",
            failures,
            "rows",
            new Json.Raw(result.rows().strip())));
  }

  /** CSV has no place for what went wrong, so headers say that something did. */
  private static Reply csv(ForecastService.Result result) {
    Map<String, String> headers = new LinkedHashMap<>();
    if (!result.warnings().isEmpty()) {
      headers.put(
          "Loadcast-Warnings",
          result.warnings().stream()
              .map(one -> one.code().toString())
              .distinct()
              .collect(Collectors.joining(", ")));
    }
    if (!result.failures().isEmpty()) {
      headers.put("Loadcast-Failures", Integer.toString(result.failures().size()));
    }
    return new Reply(200, "text/csv; charset=utf-8", headers, result.rows());
  }
}
