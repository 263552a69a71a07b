package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.methods.Catalogue;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Method;
import io.loadcast.state.State;
import io.loadcast.text.Names;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * An open model zip, of one series or of a fleet. A fleet's models are read one at a time, when
 * asked for, and from any number of threads.
 */
@Internal
public final class ModelArchive implements AutoCloseable {
  private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

  private final String place;
  private final State manifest;
  private final @Nullable ZipFile zip;
  private final List<String> series;

  private ModelArchive(String place, State manifest, @Nullable ZipFile zip) {
    this.place = place;
    this.manifest = manifest;
    this.zip = zip;
    if (manifest.has("pool")) {
      this.series = manifest.child("pool").texts("series");
    } else if (!manifest.has("fleet")) {
      this.series = List.of();
    } else if (zip == null) {
      throw new InputException("it holds a fleet, which cannot be streamed. Save it as a file.");
    } else {
      this.series = FleetIndex.read(zip, manifest.child("fleet"));
    }
  }

  /** Opens a zip, and checks all of it but the models of a fleet. */
  public static ModelArchive open(Path path) {
    return Refusal.guard(path, () -> openFile(path));
  }

  /** Reads the zip of one series from a stream; {@code place} names it in errors. */
  public static ModelArchive open(InputStream in, String place) {
    return Refusal.guard(place, () -> openStream(in, place));
  }

  /** Whether a file is meant as a model rather than as data, whether or not it is sound. */
  public static boolean isModel(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (ZipFile file = new ZipFile(path.toFile(), UTF_8)) {
      return file.getEntry(Manifest.NAME) != null || file.getEntry("coefficients.bin") != null;
    } catch (IOException | IllegalArgumentException unreadable) {
      return path.toString().endsWith(".zip");
    }
  }

  public boolean isFleet() {
    return manifest.has("fleet");
  }

  /** Whether it holds one model that forecasts any series. */
  public boolean isPooled() {
    return !isFleet() && method().isPooled();
  }

  /** The method of a zip that holds one model. */
  public Method method() {
    return Refusal.guard(place, () -> Catalogue.named(manifest.text("model")));
  }

  /** The names of a fleet's series, in the order of training; none for a single model. */
  public List<String> series() {
    return series;
  }

  /** Whether this is a fleet with a model for that series. */
  public boolean has(String name) {
    return isFleet() && zip != null && zip.getEntry(FleetIndex.entryName(name)) != null;
  }

  /** The options that the training data was read by; none if the model was saved from Java. */
  public Optional<State> reading() {
    return manifest.has("reading")
        ? Optional.of(Refusal.guard(place, () -> manifest.child("reading")))
        : Optional.empty();
  }

  /** What {@link FleetWriter#finish} was given about the fleet as a whole. */
  public State shared() {
    return Refusal.guard(place, () -> manifest.child(isFleet() ? "fleet" : "pool").child("shared"));
  }

  /** The model of a zip that holds one. */
  public FittedModel model(Compute compute) {
    if (isFleet()) {
      throw new InputException(
          place
              + ": it holds a fleet of "
              + series.size()
              + " models, and one is needed. Each file in its folder \"series\" is a model's zip.");
    }
    return Refusal.guard(place, () -> Catalogue.restore(manifest, compute));
  }

  /** Reads the model of one of a fleet's series. */
  public FittedModel model(String name, Compute compute) {
    if (isPooled()) {
      return model(compute);
    }
    ZipFile file = zip;
    ZipEntry entry = file == null || !isFleet() ? null : file.getEntry(FleetIndex.entryName(name));
    if (file == null || entry == null) {
      throw new InputException(
          place + ": it has no model for \"" + name + "\". " + Names.choices(name, series));
    }
    return Refusal.guard(
        place + ", series " + name,
        () -> {
          // Inflation within inflation would escape the limit on either.
          State.require(entry.getSize() / 50 <= entry.getCompressedSize(), entry.getName());
          try (InputStream in = new BufferedInputStream(file.getInputStream(entry))) {
            State state = StateReader.read(Entries.of(in));
            State.require(state.text("series").equals(name), "series");
            return Catalogue.restore(state, compute);
          }
        });
  }

  @Override
  public void close() {
    try {
      if (zip != null) {
        zip.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  State manifest() {
    return manifest;
  }

  private static ModelArchive openFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw Refusal.foreign("it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (!Files.isRegularFile(path) || !path.getFileSystem().equals(FileSystems.getDefault())) {
        return openStream(in, path.toString());
      }
      requireZip(in);
    }
    ZipFile zip = new ZipFile(path.toFile(), UTF_8);
    try {
      return new ModelArchive(
          path.toString(), StateReader.read(Entries.of(zip, Files.size(path))), zip);
    } catch (IOException | RuntimeException | Error e) {
      zip.close();
      throw e;
    }
  }

  private static ModelArchive openStream(InputStream stream, String place) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, ZIP_SIGNATURE.length);
    requireZip(in);
    in.unread(ZIP_SIGNATURE);
    return new ModelArchive(place, StateReader.read(Entries.of(in)), null);
  }

  private static void requireZip(InputStream in) throws IOException {
    byte[] start = in.readNBytes(ZIP_SIGNATURE.length);
    if (!Arrays.equals(start, ZIP_SIGNATURE)) {
      throw Refusal.foreign(start.length == 0 ? "it is empty" : "it is not a zip");
    }
  }
}
