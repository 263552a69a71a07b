package io.loadcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.loadcast.core.Listener;
import io.loadcast.core.Version;
import io.loadcast.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Finds what a request asks for, and answers it, with a problem if need be. */
final class Routes {
  private static final Pattern MODEL = Pattern.compile("/models/([^/]+)(/forecast)?");

  /** The status that is counted for a client that is too slow to be answered, or has left. */
  private static final int TIMED_OUT = 408;

  private final Access access;
  private final ServedModels models;
  private final Listener listener;
  private final ServerMetrics metrics = new ServerMetrics();
  private final ForecastEndpoint forecasts;
  private final String openApi;

  Routes(
      Server.Settings settings,
      Access access,
      ServedModels models,
      ForecastService service,
      Listener listener) {
    this.access = access;
    this.models = models;
    this.listener = listener;
    this.forecasts = new ForecastEndpoint(settings, service, metrics);
    this.openApi = openApi(service.parameters());
  }

  /**
   * The answer to a request.
   *
   * @throws IOException if its connection is lost or has timed out
   */
  Reply answer(HttpExchange exchange, Deadline deadline) throws IOException {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
    Matcher named = MODEL.matcher(path);
    String model = named.matches() && models.has(named.group(1)) ? named.group(1) : "";
    Reply reply = null;
    try {
      reply = route(exchange, path, deadline);
    } catch (Problem problem) {
      reply = problem.reply();
    } catch (OutOfMemoryError e) {
      listener.failed(
          model, "A request ran out of memory. Allow more, as with LOADCAST_OPTS=-Xmx8g.");
      reply =
          Problem.Status.UNAVAILABLE
              .because("The server is out of memory. Send less data at once.")
              .reply();
    } catch (RuntimeException | Error e) {
      listener.failed(model, "A request failed: " + ExceptionUtils.getStackTrace(e).strip());
      reply =
          Problem.Status.FAULT
              .because("The fault is the server's, and not in your data. Its log has the cause.")
              .reply();
    } finally {
      metrics.answered(model, reply == null ? TIMED_OUT : reply.status());
    }
    return reply;
  }

  private Reply route(HttpExchange exchange, String path, Deadline deadline) throws IOException {
    if (!path.equals("/health")) {
      access.check(exchange.getRequestHeaders());
    }
    Matcher named = MODEL.matcher(path);
    if (named.matches() && !models.has(named.group(1))) {
      throw Problem.Status.NOT_FOUND.because(
          "There is no model named \""
              + named.group(1)
              + "\". "
              + Names.guess(named.group(1), models.names())
              + "/models lists them.");
    }
    if (named.matches() && named.group(2) != null) {
      if (!exchange.getRequestMethod().equals("POST")) {
        throw Problem.Status.ONLY_POST.because(
            "A forecast needs the recent readings. Send them by POST.");
      }
      return forecasts.answer(exchange, named.group(1), models, deadline);
    }
    Reply reply =
        switch (path) {
          case "/health" -> Reply.json(Map.of("status", "ok"));
          case "/metrics" ->
              Reply.of(ServerMetrics.TYPE, metrics.text(models, forecasts.inProgress()));
          case "/openapi.json" -> Reply.of(Json.TYPE, openApi);
          case "/models" ->
              Reply.json(
                  Map.of(
                      "models",
                      models.names().stream().map(name -> described(name, false)).toList()));
          default -> {
            if (!named.matches()) {
              throw Problem.Status.NOT_FOUND.because(
                  "There is nothing at " + path + ". /openapi.json lists the paths.");
            }
            yield Reply.json(described(named.group(1), true));
          }
        };
    if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      throw Problem.Status.ONLY_GET.because(
          path + " takes GET. A forecast is asked of /models/NAME/forecast.");
    }
    return reply;
  }

  private Map<String, Object> described(String name, boolean withSeries) {
    Map<String, Object> facts = Json.object("name", name);
    models.current(name).ifPresent(model -> facts.putAll(model.facts()));
    models.error(name).ifPresent(reason -> facts.put("error", reason));
    if (!withSeries) {
      facts.remove("series");
    }
    return facts;
  }

  private static String openApi(List<ForecastService.Parameter> parameters) {
    List<Object> described =
        new ArrayList<>(List.of(Map.of("$ref", "#/components/parameters/name")));
    for (ForecastService.Parameter one : parameters) {
      Object value = Map.of("type", one.form().isEmpty() ? "boolean" : "string");
      described.add(
          Json.object(
              "name",
              one.name(),
              "in",
              "query",
              "description",
              (one.form().isEmpty() ? "" : one.form() + ". ") + one.description(),
              "schema",
              one.repeats() ? Json.object("type", "array", "items", value) : value));
    }
    try (InputStream in =
        Objects.requireNonNull(Routes.class.getResourceAsStream("openapi.json"))) {
      return new String(in.readAllBytes(), UTF_8)
          .replace("\"PARAMETERS\"", Json.text(described))
          .replace("VERSION", Version.current());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
