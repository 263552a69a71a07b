package io.loadcast.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves saved models over HTTP, on the JDK's server. Each request has a thread and a {@link
 * Deadline}, so a slow client holds up no other.
 */
@Internal
public final class Server implements AutoCloseable {
  /** The most time for a request's headers, and for the rest of a body that is not wanted. */
  private static final Duration BRIEF = Duration.ofSeconds(10);

  /**
   * Threads beyond the queue's, to read headers, answer probes and refuse. Past them a connection
   * is closed.
   */
  private static final int SPARE_THREADS = 256;

  private static final long REFRESH_MILLIS = 1000;
  private static final int BACKLOG = 1024;
  private static final ThreadLocal<Deadline> DEADLINE = new ThreadLocal<>();

  /**
   * Where to listen, and the limits.
   *
   * @param port 0 for any that is free
   * @param threads the forecasts that are made at once
   * @param queue those that may wait, or be on their way in
   * @param timeout for each of receiving a body, making its forecast, and sending that
   */
  public record Settings(
      String host,
      int port,
      @Nullable String token,
      long mostBytes,
      int threads,
      int queue,
      Duration timeout) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  private final Settings settings;
  private final HttpServer http;
  private final ServedModels models;
  private final Routes routes;
  private final ThreadPoolExecutor requests;

  /** One thread keeps the deadlines while the other loads a zip. */
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(2);

  private Server(Settings settings, HttpServer http, ServedModels models, Routes routes) {
    this.settings = settings;
    this.http = http;
    this.models = models;
    this.routes = routes;
    this.requests =
        new ThreadPoolExecutor(
            0,
            settings.threads + settings.queue + SPARE_THREADS,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>());
  }

  /**
   * Loads the zips that these places name or hold, and starts to listen.
   *
   * @param listener hears of each zip that is loaded, and of each failure that is not a client's
   * @throws InputException if a zip that is named is not sound, or the address may not be used
   */
  public static Server start(
      List<Path> places, Settings settings, ForecastService service, Listener listener) {
    // Headers and body are written apart, so Nagle's algorithm would hold each answer for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    ServedModels models = new ServedModels(places, settings.threads, listener);
    try {
      InetAddress address = InetAddress.getByName(settings.host);
      Routes routes =
          new Routes(
              settings,
              new Access(settings.host, address, settings.token),
              models,
              service,
              listener);
      models.open();
      HttpServer http = HttpServer.create(new InetSocketAddress(address, settings.port), BACKLOG);
      return new Server(settings, http, models, routes).listen();
    } catch (IOException | InputException e) {
      models.close();
      throw e instanceof InputException refusal
          ? refusal
          : new InputException(
              "Nothing can listen on "
                  + settings
                  + " ("
                  + e.getMessage()
                  + "). Choose another host or port.",
              e);
    }
  }

  /** Where it listens, with no slash at the end. */
  public String url() {
    boolean bare = settings.host.contains(":") && !settings.host.startsWith("[");
    return "http://"
        + (bare ? "[" + settings.host + "]" : settings.host)
        + ":"
        + http.getAddress().getPort();
  }

  /** Takes no more requests, lets those that have begun finish, and stops. */
  @Override
  public void close() {
    // Only stop() closes the port, and Java 17's then waits out its delay even if all is done.
    int longest = (int) settings.timeout.multipliedBy(3).plus(BRIEF.multipliedBy(2)).toSeconds();
    Thread closer = new Thread(() -> http.stop(longest));
    requests.shutdown();
    closer.start();
    try {
      requests.awaitTermination(longest, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    http.stop(0);
    clock.shutdownNow();
    models.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A refresh reports its own failures.
  private Server listen() {
    clock.setRemoveOnCancelPolicy(true);
    clock.scheduleWithFixedDelay(
        () -> models.refresh(Instant.now()), REFRESH_MILLIS, REFRESH_MILLIS, TimeUnit.MILLISECONDS);
    http.setExecutor(exchange -> requests.execute(() -> timed(exchange)));
    http.createContext("/", this::handle);
    http.start();
    return this;
  }

  /** The JDK reads the headers within the task, so its time starts here. */
  private void timed(Runnable exchange) {
    Deadline deadline = new Deadline(clock);
    DEADLINE.set(deadline);
    try {
      deadline.allow(brief());
      exchange.run();
    } finally {
      deadline.clear();
      DEADLINE.remove();
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    Deadline deadline = Objects.requireNonNull(DEADLINE.get());
    Reply reply = routes.answer(exchange, deadline);
    if (requests.isShutdown()) {
      exchange.getResponseHeaders().set("Connection", "close");
    }
    deadline.allow(settings.timeout);
    reply.send(exchange);
    if (reply.status() != 200 && !exchange.getRequestMethod().equals("HEAD")) {
      // To close on a client that is still sending would reset the connection, and lose it the
      // answer.
      deadline.allow(brief());
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    }
    exchange.close();
  }

  private Duration brief() {
    return Collections.min(List.of(BRIEF, settings.timeout));
  }
}
