package io.loadcast.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Headless Chromium with no network, driven by the DevTools protocol over a pipe. */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_SECONDS = 120;
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static final String MAC_CHROME =
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

  private final Process process;
  private final BlockingQueue<JsonNode> inbox = new LinkedBlockingQueue<>();
  private final List<String> complaints = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private String session = "";
  private int calls;
  private boolean loaded;

  private Browser(Path program, Path profile) throws IOException {
    // The protocol's pipe is descriptors 3 and 4, which only a shell can hand over.
    process =
        new ProcessBuilder(
                "sh",
                "-c",
                "exec \"$@\" 3<&0 4>&1 </dev/null 1>&2",
                "sh",
                program.toString(),
                "--headless",
                "--remote-debugging-pipe",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-extensions",
                "--no-first-run",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + profile,
                "about:blank")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Thread reader = new Thread(this::listen, "browser");
    reader.setDaemon(true);
    reader.start();
    JsonNode target = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    List.of("Page", "Runtime", "Log", "Network")
        .forEach(domain -> call(domain + ".enable", Map.of()));
  }

  /** Starts it. With no browser the calling test is skipped, unless one is required. */
  public static Browser start(Path profile) throws IOException {
    Optional<Path> program =
        Stream.concat(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                    .flatMap(folder -> NAMES.stream().map(name -> new File(folder, name))),
                Stream.of(new File(MAC_CHROME)))
            .filter(File::canExecute)
            .map(File::toPath)
            .findFirst();
    if (program.isEmpty()) {
      assertFalse(
          System.getenv().containsKey("LOADCAST_REQUIRE_BROWSER"),
          "LOADCAST_REQUIRE_BROWSER is set, and the PATH has none of " + NAMES);
      String message = "Skipping the report's browser test: the PATH has none of " + NAMES + ".";
      System.err.println(message);
      assumeTrue(false, message);
    }
    return new Browser(program.orElseThrow(), profile);
  }

  /** Sets the window's width, and whether the reader prefers the dark. */
  public void screen(int width, boolean dark) {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    Map<String, String> scheme =
        Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light");
    call("Emulation.setEmulatedMedia", Map.of("features", List.of(scheme)));
  }

  /** Loads a page and lets it draw. */
  public void open(Path page) {
    complaints.clear();
    requests.clear();
    loaded = false;
    String address = page.toUri().toString();
    call("Page.navigate", Map.of("url", address));
    while (!loaded) {
      note(next());
    }
    settle();
    requests.remove(address);
  }

  /** Waits until what has changed is on the screen. */
  public void settle() {
    ask("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  /** The value of an expression on the page, or of the promise that it gives. */
  public JsonNode ask(String expression) {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertFalse(answer.has("exceptionDetails"), answer::toString);
    return answer.at("/result/value");
  }

  /** Whatever reached the console since the page was opened. */
  public List<String> complaints() {
    return complaints;
  }

  /** Whatever the page asked for, other than itself. */
  public List<String> requests() {
    return requests;
  }

  /** A PNG of the page from its top, so many pixels high. */
  public byte[] picture(double height, double scale) {
    Map<String, Object> clip =
        Map.of("x", 0, "y", 0, "width", ask("innerWidth"), "height", height, "scale", scale);
    return bytes(
        call("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip)));
  }

  /** The page as it prints, in a PDF. */
  public byte[] printed() {
    return bytes(call("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69)));
  }

  private static byte[] bytes(JsonNode result) {
    return Base64.getDecoder().decode(result.get("data").asText());
  }

  /** Sends a command of the protocol, and waits for its result. */
  public JsonNode call(String method, Map<String, ?> parameters) {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    try {
      process
          .getOutputStream()
          .write((JSON.writeValueAsString(message) + "\0").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    JsonNode answer = next();
    for (; answer.path("id").asInt() != calls; answer = next()) {
      note(answer);
    }
    assertFalse(answer.has("error"), answer::toString);
    return answer.get("result");
  }

  private void note(JsonNode event) {
    switch (event.path("method").asText()) {
      case "Page.loadEventFired" -> loaded = true;
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" ->
          complaints.add(event.get("params").toString());
      case "Network.requestWillBeSent" -> requests.add(event.at("/params/request/url").asText());
      default -> {}
    }
  }

  private JsonNode next() {
    try {
      JsonNode message = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertTrue(message != null && !message.isMissingNode(), "The browser has stopped answering");
      return message;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void listen() {
    try (Scanner messages =
        new Scanner(process.getInputStream(), StandardCharsets.UTF_8).useDelimiter("\0")) {
      while (messages.hasNext()) {
        inbox.add(JSON.readTree(messages.next()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      inbox.add(JSON.missingNode());
    }
  }

  /** Closing its pipe lets the browser leave in good order, so that its profile can be deleted. */
  @Override
  public void close() throws IOException {
    List<ProcessHandle> helpers = process.descendants().toList();
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join().destroyForcibly();
    helpers.forEach(ProcessHandle::destroyForcibly);
  }
}
