package io.loadcast.store;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.state.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Saves a fitted model as a zip, and loads it on any machine and in any later release.
 *
 * <pre>{@code
 * ModelZip.write(model, Path.of("demand.zip"));
 * Forecast tomorrow = ModelZip.read(Path.of("demand.zip")).forecast(history);
 * }</pre>
 *
 * <p>The zip holds a JSON manifest and NumPy arrays, all under checksums. It holds no code and
 * names no class, so it is safe to open one from anywhere.
 */
public final class ModelZip {
  private ModelZip() {}

  /**
   * Saves a model, whole or not at all. The same model always gives the same bytes.
   *
   * @throws InputException if the file cannot be written, or the model is not one of Loadcast's
   */
  public static void write(ForecastModel model, Path path) {
    State manifest = Manifest.of(fitted(model).state());
    AtomicFile.write(path, out -> StateWriter.write(manifest, out));
  }

  /**
   * Saves a model to a stream, which is left open.
   *
   * @throws InputException if the model is not one of Loadcast's
   */
  public static void write(ForecastModel model, OutputStream out) throws IOException {
    StateWriter.write(Manifest.of(fitted(model).state()), out);
  }

  /** Saves a model with the options that its data was read by. */
  @Internal
  public static void write(ForecastModel model, State reading, Path path) {
    State manifest =
        Manifest.of(fitted(model).state(), State.builder().put("reading", reading).build());
    AtomicFile.write(path, out -> StateWriter.write(manifest, out));
  }

  /**
   * Loads a model that will forecast on the CPU.
   *
   * @throws InputException if the file is absent, damaged, foreign, too large or of a newer format
   */
  public static ForecastModel read(Path path) {
    return read(path, Compute.cpu());
  }

  /**
   * Loads a model that will forecast on the given device, whichever it was trained on.
   *
   * @throws InputException if the file is absent, damaged, foreign, too large or of a newer format
   */
  public static ForecastModel read(Path path, Compute compute) {
    try (ModelArchive archive = ModelArchive.open(path)) {
      return archive.model(compute);
    }
  }

  /**
   * Loads a model from a stream, such as a resource, which is left open.
   *
   * @throws InputException if the zip is damaged, foreign, too large or of a newer format
   */
  public static ForecastModel read(InputStream in) {
    try (ModelArchive archive = ModelArchive.open(in, "The stream")) {
      return archive.model(Compute.cpu());
    }
  }

  static FittedModel fitted(ForecastModel model) {
    if (model instanceof FittedModel fitted) {
      return fitted;
    }
    throw new InputException(
        "The model \""
            + model.name()
            + "\" is not one of Loadcast's, so it cannot be saved. Fit one from Forecasters.");
  }
}
