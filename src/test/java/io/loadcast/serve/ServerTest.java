package io.loadcast.serve;

import static io.loadcast.testing.Http.assertProblem;
import static io.loadcast.testing.Http.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.Sha256;
import io.loadcast.testing.Http;
import io.loadcast.testing.Synthetic;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server's own rules, with a stand-in for the forecast that can be held up. */
class ServerTest {
  private static final String FORECAST = "/models/m/forecast";
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @TempDir Path folder;
  private final List<String> failures = new CopyOnWriteArrayList<>();
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);

  private final Listener log =
      new Listener() {
        @Override
        public void failed(String model, String reason) {
          failures.add(reason);
        }
      };

  /** Gives the method of a series's model, which for a fleet is read from the zip each time. */
  private final ForecastService service =
      new ForecastService() {
        @Override
        public List<Parameter> parameters() {
          return List.of(
              new Parameter("hold", "", false, ""), new Parameter("fail", "", false, ""));
        }

        @Override
        public Result forecast(FleetModel model, Request request) {
          if (request.query().contains(Map.entry("fail", ""))) {
            throw new IllegalStateException("inner secret");
          }
          if (!request.query().isEmpty()) {
            entered.countDown();
            try {
              released.await();
            } catch (InterruptedException e) {
              throw new CancellationException();
            }
          }
          return new Result('"' + model.model("a").name() + '"', List.of(), List.of(), Map.of());
        }
      };

  private byte[] zip(String method) throws IOException {
    Path zip = folder.resolve(".draft.zip");
    LoadSeries load = Synthetic.load(Step.months(12), 12, 0, 0);
    Forecasters.named(method)
        .train(Fleet.of(List.of(load.named("a"), load.named("b"))), Horizon.steps(1), zip);
    return Files.readAllBytes(zip);
  }

  private Server start(@Nullable String token, Duration timeout) throws IOException {
    Files.write(folder.resolve("m.zip"), zip("naive"));
    return Server.start(
        List.of(folder),
        new Server.Settings("127.0.0.1", 0, token, 1000, 1, 1, timeout),
        service,
        log);
  }

  /** Sends some text, and gives all that comes back until the server hangs up. */
  private static String exchange(Server server, String text) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket.setSoTimeout((int) AMPLE.toMillis());
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void aTokenGuardsAllButHealth() throws IOException {
    try (Server server = start("s3cret", AMPLE)) {
      Http http = new Http(server.url());
      assertEquals(200, http.get("/health").statusCode());
      for (String path :
          List.of("/models", "/models/m", "/models/absent", "/metrics", "/openapi.json")) {
        assertProblem(401, "Bearer", http.get(path));
      }
      assertProblem(401, "wrong", http.post(FORECAST, "x", "Authorization", "Bearer s3cre"));
      assertEquals(200, http.post(FORECAST, "x", "Authorization", "bearer s3cret").statusCode());
    }
  }

  @Test
  void withoutATokenOnlyThisMachineIsAnswered() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    assertThrows(InputException.class, () -> new Access("0.0.0.0", everywhere, null));
    assertThrows(InputException.class, () -> new Access("0.0.0.0", everywhere, ""));
    try (Server server = start(null, AMPLE)) {
      String request = "GET /models HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n";
      assertTrue(exchange(server, request.formatted("localhost:80")).startsWith("HTTP/1.1 200"));
      assertTrue(
          exchange(server, request.formatted("127.0.0.1.example")).startsWith("HTTP/1.1 403"));
    }
  }

  @Test
  void eachMistakeHasItsStatus() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(new byte[100_000]);
    }
    try (Server server = start(null, AMPLE)) {
      Http http = new Http(server.url());
      assertProblem(404, "Did you mean m?", http.post("/models/n/forecast", "x"));
      assertProblem(404, "openapi", http.get("/"));
      assertProblem(405, "POST", http.get(FORECAST));
      assertProblem(405, "GET", http.post("/models", "x"));
      assertProblem(400, "no body", http.post(FORECAST, ""));
      assertProblem(400, "Did you mean hold?", http.post(FORECAST + "?hol", "x"));
      assertEquals(200, http.post(FORECAST, "x".repeat(1000)).statusCode());
      assertProblem(413, "1,000 bytes", http.post(FORECAST, "x".repeat(3_000_000)));
      assertProblem(
          413,
          "1,000 bytes",
          http.send(
                  "POST",
                  FORECAST,
                  BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[1001])))
              .join());
      assertProblem(
          415,
          "plain",
          http.send("POST", FORECAST, BodyPublishers.ofByteArray(packed.toByteArray())).join());
      assertProblem(415, "plain", http.post(FORECAST, "x", "Content-Encoding", "br"));
      String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n--b%s";
      String[] form = {"Content-Type", "multipart/form-data; boundary=b"};
      assertEquals(200, http.post(FORECAST, part.formatted("data", "x", "--"), form).statusCode());
      assertProblem(415, "plain", http.post(FORECAST, part.formatted("data", "PAR1", "--"), form));
      assertProblem(400, "cut short", http.post(FORECAST, part.formatted("data", "x", ""), form));
      assertProblem(
          400, "another name", http.post(FORECAST, part.formatted("../data", "x", "--"), form));
      assertProblem(
          400, "no readings", http.post(FORECAST, part.formatted("join", "x", "--"), form));
      assertEquals(List.of(), failures);
      HttpResponse<String> fault = http.post(FORECAST + "?fail", "x");
      assertProblem(500, "log", fault);
      assertTrue(!fault.body().contains("secret") && failures.get(0).contains("inner secret"));
    }
  }

  @Test
  void aFullQueueIsRefusedAndAStopLetsTheRestFinish() throws Exception {
    try (Server server = start(null, AMPLE)) {
      Http http = new Http(server.url());
      List<CompletableFuture<HttpResponse<String>>> held =
          List.of(http.postLater(FORECAST + "?hold", "x"), http.postLater(FORECAST + "?hold", "x"));
      await(() -> http.get("/metrics").body().contains("loadcast_forecasts_in_progress 2\n"));
      assertProblem(503, "queue is full", http.post(FORECAST, "x"));
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      await(
          () -> http.postLater("/health", "").handle((answer, refused) -> refused != null).join());
      assertFalse(stopped.isDone());
      released.countDown();
      held.forEach(answer -> assertEquals(200, answer.join().statusCode()));
      stopped.join();
    }
  }

  @Test
  void slowClientsAndSlowForecastsTimeOut() throws IOException {
    try (Server server = start(null, Duration.ofMillis(400))) {
      assertEquals("", exchange(server, "GET /health HTTP/1.1\r\nHo"));
      assertEquals(
          "", exchange(server, "POST " + FORECAST + " HTTP/1.1\r\nContent-Length: 9\r\n\r\nx"));
      String held =
          "POST " + FORECAST + "?hold HTTP/1.1\r\nConnection: close\r\nContent-Length: 1\r\n\r\nx";
      assertTrue(exchange(server, held).contains("within the time limit"));
    }
  }

  @Test
  void aZipThatIsOverwrittenFailsNoRequest() throws Exception {
    byte[] grey = zip("grey");
    try (Server server = start(null, AMPLE)) {
      Http http = new Http(server.url());
      Files.write(folder.resolve("m.zip"), Arrays.copyOf(grey, grey.length / 2));
      await(() -> http.post(FORECAST, "x").body().contains("naive") && !failures.isEmpty());
      assertTrue(
          failures.get(0).matches(".*m\\.zip.*The earlier model still serves\\."), failures.get(0));
      assertTrue(http.get("/models").body().contains("\"error\""));
      assertTrue(http.get("/metrics").body().contains("loadcast_model_error{model=\"m\"} 1\n"));
      CompletableFuture<HttpResponse<String>> begun = http.postLater(FORECAST + "?hold", "x");
      entered.await();
      Files.write(folder.resolve("m.zip"), grey);
      await(() -> http.get("/models/m").body().contains(Sha256.of(grey)));
      released.countDown();
      assertTrue(begun.join().body().contains("naive"), begun.join().body());
      assertTrue(http.post(FORECAST, "x").body().contains("grey"));
      String metrics = http.get("/metrics").body();
      assertTrue(metrics.contains("loadcast_model_error{model=\"m\"} 0\n"), metrics);
      assertFalse(metrics.matches("(?s).*status=\"[45].*"), metrics);
    }
  }

  @Test
  void aFoldersModelsComeAndGo() throws IOException {
    Path zip = folder.resolve("new.zip");
    try (ServedModels models = new ServedModels(List.of(folder), 1, log)) {
      models.open();
      Files.write(zip, zip("naive"));
      models.refresh(Instant.EPOCH);
      Files.delete(zip);
      models.refresh(Instant.EPOCH.plusSeconds(59));
      assertEquals(List.of("new"), models.names());
      models.refresh(Instant.EPOCH.plusSeconds(61));
      assertEquals(List.of(), models.names());
    }
  }

  @Test
  void labelsAreEscapedAndBucketsAddUp() {
    ServerMetrics metrics = new ServerMetrics();
    ForecastService.Result result = new ForecastService.Result("", List.of(), List.of(), Map.of());
    metrics.forecast("a\"b\\c\n", 0.02, result);
    metrics.forecast("a\"b\\c\n", 0.2, result);
    String text = metrics.text(new ServedModels(List.of(), 1, log), 0);
    String bucket = "loadcast_forecast_seconds_bucket{model=\"a\\\"b\\\\c\\n\",le=\"%s\"} %d\n";
    Map.of("0.01", 0, "0.025", 1, "0.25", 2, "+Inf", 2)
        .forEach((bound, count) -> assertTrue(text.contains(bucket.formatted(bound, count)), text));
  }
}
