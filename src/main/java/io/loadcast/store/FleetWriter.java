package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.compute.Compute;
import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Version;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipOutputStream;

/**
 * Builds a fleet's zip without holding its models, and lets an interrupted run take up its work.
 *
 * <p>Each model goes at once to a folder beside the zip, {@code NAME.parts}, under a name made from
 * its series and a fingerprint of all that it depends on. A later run that asks with the same
 * fingerprint finds it there. {@link #finish} joins the parts and removes the folder. All other
 * methods may be called from many threads.
 */
@Internal
public final class FleetWriter {
  private static final String MODEL = ".model";
  private static final String NOTES = ".notes";

  private final Path target;
  private final Path folder;
  private final String release = Version.current();
  private final Map<String, String> parts = new ConcurrentHashMap<>();

  private FleetWriter(Path target, Path folder) {
    this.target = target;
    this.folder = folder;
  }

  /** Starts a fleet's zip, or goes on with one that was interrupted. */
  public static FleetWriter open(Path target) {
    AtomicFile.checkOutputs(List.of(target), List.of());
    if (target.toAbsolutePath().startsWith("/dev/fd")
        || target.toAbsolutePath().startsWith("/dev/stdout")
        || (Files.exists(target) && !Files.isRegularFile(target))) {
      throw new InputException(target + ": a fleet's zip cannot go to a stream. Name a file.");
    }
    return new FleetWriter(target, target.resolveSibling(target.getFileName() + ".parts"));
  }

  /**
   * Takes over a model that an earlier run finished, if there is a sound one.
   *
   * @param fingerprint text that changes whenever the series's data or the settings do
   * @return the notes that were added with it
   */
  public Optional<State> resume(String series, String fingerprint) {
    String part = partName(series, fingerprint);
    if (!Files.exists(folder.resolve(part + NOTES))) {
      return Optional.empty();
    }
    try (ModelArchive notes = ModelArchive.open(folder.resolve(part + NOTES))) {
      ModelArchive.open(folder.resolve(part + MODEL)).close();
      State found = notes.manifest().child("notes");
      parts.put(series, part);
      return Optional.of(found);
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Saves a series's model.
   *
   * @param notes whatever a resumed run must know of this series; they stay out of the zip
   */
  public void add(String series, String fingerprint, FittedModel model, State notes) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
    String part = partName(series, fingerprint);
    save(part + MODEL, Manifest.of(State.builder().put("series", series).build(), model.state()));
    save(part + NOTES, Manifest.of(State.builder().put("notes", notes).build()));
    parts.put(series, part);
  }

  /** Reads back a model that was added or resumed. */
  public FittedModel model(String series, Compute compute) {
    try (ModelArchive archive = ModelArchive.open(modelFile(series))) {
      return archive.model(compute);
    }
  }

  /**
   * Writes the zip, whole or not at all, and then removes the parts.
   *
   * @param order the series in the order to keep; those with no model are left out
   * @param reading the options that the data was read by
   * @param shared what belongs to the fleet as a whole, such as its total's calibration
   */
  public void finish(List<String> order, State reading, State shared) {
    List<String> series = order.stream().filter(parts::containsKey).toList();
    State manifest =
        Manifest.of(
            State.builder()
                .put("fleet", FleetIndex.state(series, shared))
                .put("reading", reading)
                .build());
    AtomicFile.write(
        target,
        out -> {
          try (ZipOutputStream zip = StateWriter.zipOver(out)) {
            StateWriter.add(manifest, zip);
            for (String name : series) {
              Cancellation.check();
              copy(modelFile(name), FleetIndex.entryName(name), zip);
            }
          }
        });
    removeParts();
  }

  /** Writes the zip of a fleet that shares one model. It is also that model's own zip. */
  public void finishPooled(FittedModel model, List<String> series, State reading, State shared) {
    State pool = State.builder().putTexts("series", series).put("shared", shared).build();
    State manifest =
        Manifest.of(
            model.state(), State.builder().put("pool", pool).put("reading", reading).build());
    AtomicFile.write(target, out -> StateWriter.write(manifest, out));
  }

  private static void copy(Path part, String name, ZipOutputStream zip) throws IOException {
    CRC32 crc = new CRC32();
    long size = Files.copy(part, new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
    zip.putNextEntry(StateWriter.uncompressed(name, size, crc.getValue()));
    Files.copy(part, zip);
  }

  private void save(String name, State manifest) {
    AtomicFile.write(folder.resolve(name), out -> StateWriter.write(manifest, out));
  }

  private Path modelFile(String series) {
    return folder.resolve(Objects.requireNonNull(parts.get(series), series) + MODEL);
  }

  private String partName(String series, String fingerprint) {
    return Sha256.of(
        String.join("\n", release, FleetIndex.entryName(series), fingerprint).getBytes(UTF_8));
  }

  /** Removes only what a writer puts there, in case the folder is also someone else's. */
  private void removeParts() {
    String ours = "{*" + MODEL + ",*" + NOTES + ",.loadcast-*.tmp}";
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ours)) {
      for (Path file : files) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException leftOver) {
      // The zip is complete, and what remains does no harm.
    }
  }
}
