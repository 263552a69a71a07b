package io.loadcast.serve;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.FleetModel;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.screen.DriverProfile;
import io.loadcast.state.Sha256;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One version of a zip. It is read from a private copy, which nothing can overwrite under a
 * request, and is closed when the last of its users has done.
 */
final class ServedModel implements AutoCloseable {
  private final FleetModel model;
  private final Path copy;
  private final String sha256;
  private final Instant loaded = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final Map<String, Object> facts;
  private final AtomicInteger users = new AtomicInteger(1);

  private ServedModel(FleetModel model, Path copy, String sha256) {
    this.model = model;
    this.copy = copy;
    this.sha256 = sha256;
    // A fleet's zip is otherwise checked only as far as each request reads it.
    model.verify();
    this.facts = facts(model);
  }

  /**
   * Loads and checks a zip.
   *
   * @throws InputException if it cannot be read, or any part of it is damaged
   */
  static ServedModel load(Path zip, int threads) {
    Path copy = null;
    FleetModel model = null;
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(zip), Sha256.start())) {
      copy = Files.createTempFile("loadcast-model", ".zip");
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      model = FleetModel.read(copy);
      // One series is forecast too quickly to be worth sharing among threads.
      Compute compute = Compute.cpu().withThreads(model.series().isEmpty() ? 1 : threads);
      return new ServedModel(
          model.withCompute(compute), copy, Sha256.finish(in.getMessageDigest()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      discard(model, copy);
      throw new InputException(
          e instanceof InputException
              ? String.valueOf(e.getMessage()).replace(String.valueOf(copy), zip.toString())
              : zip
                  + " cannot be loaded ("
                  + e
                  + "). Check the file, and the room in memory and in java.io.tmpdir.",
          e);
    }
  }

  FleetModel model() {
    return model;
  }

  String sha256() {
    return sha256;
  }

  Instant loaded() {
    return loaded;
  }

  /** What a client needs to know to ask for a forecast. */
  Map<String, Object> facts() {
    return facts;
  }

  /** Counts one more user, who must close it. */
  ServedModel retain() {
    users.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (users.decrementAndGet() == 0) {
      discard(model, copy);
    }
  }

  private Map<String, Object> facts(FleetModel fleet) {
    FittedModel first = fleet.sample();
    return Json.object(
        "sha256", sha256,
        "loaded", loaded.toString(),
        "method", first.name(),
        "step", first.schema().step().toString(),
        "horizon", first.horizon(),
        "trained_to", first.provenance().last(),
        "drivers", first.schema().drivers().stream().map(DriverProfile::name).toList(),
        "total", fleet.grouping().total(),
        "groups", fleet.grouping().columns(),
        "series", fleet.series());
  }

  private static void discard(@Nullable FleetModel model, @Nullable Path copy) {
    if (model != null) {
      model.close();
    }
    if (copy != null && !copy.toFile().delete()) {
      copy.toFile().deleteOnExit();
    }
  }
}
