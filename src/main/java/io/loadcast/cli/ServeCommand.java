package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.serve.Server;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Serves saved models over HTTP, until it is told to stop. */
@Command(
    description =
        "POST readings to /models/NAME/forecast, with predict's options in the query. A zip that"
            + " changes is loaded again. With LOADCAST_TOKEN set, requests need it as a bearer token.")
final class ServeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "ZIP|FOLDER",
      description = "What train wrote, or a folder of such zips. A model's name is its file's.")
  private List<Path> places;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes any free port.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Default: 127.0.0.1. One that other machines can reach needs LOADCAST_TOKEN.")
  private String host = "127.0.0.1";

  @Option(
      names = "--max-body",
      paramLabel = "MB",
      description = "The largest request. Default: 64.")
  private int megabytes = 64;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "For each of receiving a request, forecasting and answering. Default: 60.")
  private int seconds = 60;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Forecasts made at once. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "Forecasts that may wait. Any more get status 503. Default: 64.")
  private int queue = 64;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast serve demand.zip",
        "# Every zip in a folder, to other machines too, with LOADCAST_TOKEN set",
        "loadcast serve models --host 0.0.0.0 --port 9000");
  }

  @Override
  void run(Session session) {
    Server.Settings settings =
        new Server.Settings(
            host,
            within("--port", port, 0, 65_535),
            System.getenv("LOADCAST_TOKEN"),
            1_000_000L * within("--max-body", megabytes, 1, 1000),
            within("--threads", threads, 1, 1024),
            within("--queue", queue, 0, 4096),
            Duration.ofSeconds(within("--timeout", seconds, 1, 86_400)));
    Listener log =
        new Listener() {
          @Override
          public void notice(String message) {
            session.tell(message);
          }

          @Override
          public void failed(String model, String reason) {
            session.error(reason);
          }
        };
    try (Server server = Server.start(places, settings, new ServedPredict(), log)) {
      awaitSignal(server, session);
    }
  }

  private static void awaitSignal(Server server, Session session) {
    // To be stopped is how a server's work ends well, so the status is not the signal's 143.
    Thread stop =
        new Thread(
            () -> {
              server.close();
              Runtime.getRuntime().halt(Failures.DONE);
            });
    Runtime.getRuntime().addShutdownHook(stop);
    try {
      session.out().println(server.url());
      session.out().flush();
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      // As a caller in this process stops it. Requests still finish.
    } finally {
      Runtime.getRuntime().removeShutdownHook(stop);
    }
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(option + " " + value + ": give " + least + " to " + most + ".");
    }
    return value;
  }
}
