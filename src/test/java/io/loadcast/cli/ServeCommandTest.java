package io.loadcast.cli;

import static io.loadcast.testing.Http.assertProblem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.loadcast.core.Version;
import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.Http;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real server in a process of its own, held to what {@code predict} gives. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs a POSIX shell, and SIGTERM")
class ServeCommandTest {
  private static final Path HOURLY = Path.of("datasets/synthetic-hourly.csv").toAbsolutePath();
  private static final Path FEEDERS = Path.of("datasets/synthetic-feeders.csv");
  private static final String DEMAND = "/models/demand/forecast";

  @TempDir static Path folder;
  private static Process server;
  private static Http http;

  @BeforeAll
  static void start() throws IOException {
    Cli.ok(
        Cli.words("train --model grnn --set rows=100 --out", folder.resolve("demand.zip"), HOURLY));
    Cli.ok(
        Cli.words("train --model naive --total all --out", folder.resolve("fleet.zip"), FEEDERS));
    Cli.ok(
        Cli.words(
            "train --model pooled --set members=1 --set hidden=2 --set steps=2 --set rows=1000 --out",
            folder.resolve("pool.zip"),
            FEEDERS));
    Files.writeString(folder.resolve("secret"), "date\n2024-07-17\n");
    ProcessBuilder command =
        ChildJvm.of(
            List.of("--add-modules=jdk.incubator.vector"), Main.class, "serve", ".", "--port", 0);
    command.environment().remove("LOADCAST_TOKEN");
    server =
        command.directory(folder.toFile()).redirectError(folder.resolve("log").toFile()).start();
    String url = server.inputReader(UTF_8).readLine();
    assertTrue(
        url != null && url.matches("http://127\\.0\\.0\\.1:\\d+"),
        Files.readString(folder.resolve("log")));
    http = new Http(url);
  }

  @AfterAll
  static void sigtermIsACleanEnd() throws InterruptedException {
    server.destroy();
    try {
      assertTrue(server.waitFor(1, TimeUnit.MINUTES));
      assertEquals(0, server.exitValue());
    } finally {
      server.destroyForcibly();
    }
  }

  private static Cli predict(String model, Path data, String options) {
    return Cli.run(Cli.words("predict " + options, folder.resolve(model + ".zip"), data));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demand | levels=50&quantiles=0.1,0.9&horizon=6&floor=400 | --levels 50 --quantiles 0.1,0.9 --horizon 6 --floor 400",
        "demand | for=tomorrow&explain&round=2&holidays=US | --for tomorrow --explain --round 2 --holidays US",
        "fleet  |                                 | -q",
        "fleet  | only=north&only=campus&total=two | --only north,campus --total two",
        "pool   | only=harbour                    | --only harbour"
      })
  void itGivesWhatPredictGives(String model, @Nullable String query, String options)
      throws IOException {
    Path data = model.equals("demand") ? HOURLY : FEEDERS;
    String path = "/models/" + model + "/forecast" + (query == null ? "" : "?" + query);
    assertEquals(
        predict(model, data, options).out(),
        http.post(path, Files.readString(data), "Accept", "text/csv").body());
    String json = http.post(path, Files.readString(data)).body();
    assertTrue(
        json.endsWith(
            "\"rows\": " + predict(model, data, options + " --format json").out().strip() + "}"),
        json);
  }

  @Test
  void jsonIsReadAsCsvIs() throws IOException {
    String json =
        Cli.rows(Files.readString(HOURLY)).stream()
            .map(
                row ->
                    "{\"time\":\"%s\",\"load\":%s,\"temperature\":%s,\"holiday\":%s}"
                        .formatted(
                            row.get("time"),
                            row.get("load").isEmpty() ? null : row.get("load"),
                            row.get("temperature"),
                            row.get("holiday")))
            .collect(Collectors.joining(",", "[", "]"));
    assertEquals(
        predict("demand", HOURLY, "").out(),
        http.post(DEMAND, json, "Accept", "application/json;q=0.5, text/csv").body());
  }

  @Test
  void warningsAndFailuresComeWithTheRows() throws IOException {
    String noWeather = Files.readString(HOURLY).replaceAll(",[^,\n]*(,[^,\n]*\n)", "$1");
    assertTrue(
        http.post(DEMAND, noWeather)
            .body()
            .contains("{\"code\": \"no-weather\", \"message\": \"The model was"));
    assertEquals(
        List.of("no-weather"),
        http.post(DEMAND, noWeather, "Accept", "text/csv")
            .headers()
            .allValues("Loadcast-Warnings"));
    String renamed = Files.readString(FEEDERS).replace("north", "south");
    assertTrue(
        http.post("/models/fleet/forecast", renamed)
            .body()
            .contains("\"failures\": {\"south\": \"The fleet has no model"));
    assertTrue(
        http.get("/metrics")
            .body()
            .contains("loadcast_warnings_total{model=\"demand\",code=\"no-weather\"} 2\n"));
  }

  @Test
  void badDataGetsTheReadersMessage() throws IOException {
    Path bad =
        Files.writeString(
            folder.resolve("bad.csv"),
            Files.readString(HOURLY).replace("2024-03-20T05:00", "2024-13-45T05:00"));
    String said = predict("demand", bad, "").err();
    HttpResponse<String> answer = http.post(DEMAND, Files.readString(bad));
    assertProblem(
        400, "body" + said.substring(said.indexOf(", line")).strip().replace("\"", "\\\""), answer);
    assertProblem(
        400, "holds a fleet", http.post(DEMAND + "?series=series", Files.readString(FEEDERS)));
    assertProblem(400, "--horizon", http.post(DEMAND + "?horizon=soon", "x"));
  }

  @Test
  void noRequestNamesAFile() throws IOException {
    String data = Files.readString(HOURLY);
    for (String option :
        List.of("join", "out", "o", "report", "spark", "device", "help", "format")) {
      assertProblem(400, "no parameter", http.post(DEMAND + "?" + option + "=secret", data));
    }
    assertProblem(400, "cannot name a file", http.post(DEMAND + "?holidays=./secret", data));
    assertProblem(400, "secret", http.post(DEMAND + "?holidays=secret", data));
    assertProblem(400, "--levels @secret", http.post(DEMAND + "?levels=@secret", data));
    assertProblem(400, "${env:PATH}", http.post(DEMAND + "?levels=$%7Benv:PATH%7D", data));
  }

  @Test
  void itDescribesItselfAndItsModels() throws IOException {
    assertTrue(
        http.get("/models/fleet")
            .body()
            .endsWith(
                "\"total\": \"all\", \"groups\": [], \"series\": [\"campus\", \"harbour\", \"north\"]}"));
    assertTrue(
        http.get("/models")
            .body()
            .contains("\"method\": \"grnn\", \"step\": \"1h\", \"horizon\": 24"));
    List<String> words = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(http.get("/openapi.json").body())) {
      while (parser.nextToken() != null) {
        words.add(parser.getText());
      }
    }
    assertTrue(
        words.containsAll(List.of("/models/{name}/forecast", "issue-at", Version.current())));
  }

  @Test
  void theManualsCurlExamplesRun() throws IOException, InterruptedException {
    Files.copy(
        HOURLY, Files.createDirectory(folder.resolve("datasets")).resolve(HOURLY.getFileName()));
    String table = Files.readString(HOURLY);
    Files.writeString(folder.resolve("load.csv"), table.replaceAll(",[^,\n]*(,[^,\n]*\n)", "$1"));
    Files.writeString(
        folder.resolve("weather.csv"), table.replaceAll(",[^,\n]*(,[^,\n]*),[^,\n]*\n", "$1\n"));
    List<String> printed = new ArrayList<>();
    for (Matcher curl =
            Pattern.compile("(?ms)^(curl .*?)^```")
                .matcher(Files.readString(Path.of("docs/guide/server.md")));
        curl.find(); ) {
      ProcessBuilder shell =
          new ProcessBuilder(
              "sh", "-c", curl.group(1).replace("http://127.0.0.1:8080", http.url()));
      shell.environment().put("no_proxy", "127.0.0.1");
      ChildJvm.Ended ended = ChildJvm.run(shell.directory(folder.toFile()));
      assertEquals(0, ended.status(), ended.err() + ended.out());
      printed.add(ended.out());
    }
    assertEquals(predict("demand", HOURLY, "--levels 90 --round 1").out(), printed.get(0));
    assertTrue(
        printed.get(1).contains(predict("demand", HOURLY, "--format json").out().strip()),
        printed.get(1));
  }

  @Test
  void whatCannotBeServedIsRefusedAtTheStart() {
    Cli.refused("no such zip or folder", "serve", folder.resolve("absent.zip"), "--port", 0);
    Cli.refused("not a zip", "serve", HOURLY, "--port", 0);
    Cli.refused("give 0 to 65535", "serve", folder, "--port", 70_000);
    Cli.refused("Nothing can listen", "serve", folder, "--port", http.url().replaceAll(".*:", ""));
  }
}
