package io.loadcast.serve;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The models in some zips and folders, kept in step with the disk. One thread refreshes it, and any
 * may read it.
 */
final class ServedModels implements AutoCloseable {
  /**
   * A zip may be removed just before its successor is written, so its model outlasts it a while.
   */
  private static final Duration GRACE = Duration.ofMinutes(1);

  private static final String ZIP = "(?i)\\.zip$";

  private final List<Path> places;
  private final List<Path> folders;
  private final int threads;
  private final Listener listener;
  private final Map<String, ServedModel> models = new ConcurrentHashMap<>();
  private final Map<String, String> errors = new ConcurrentHashMap<>();
  private final Map<String, String> stamps = new HashMap<>();
  private final Map<String, Instant> lastSeen = new HashMap<>();

  /** The listener hears of each model that is loaded or withdrawn, and each zip that fails. */
  ServedModels(List<Path> places, int threads, Listener listener) {
    this.places = places;
    this.folders = places.stream().filter(Files::isDirectory).toList();
    this.threads = threads;
    this.listener = listener;
  }

  /**
   * Loads every zip for the first time.
   *
   * @throws InputException if one that was named is absent or damaged, or two have the same name
   */
  void open() {
    for (Path place : places) {
      if (!Files.isDirectory(place) && !Files.isRegularFile(place)) {
        throw new InputException(place + ": no such zip or folder. Check its name.");
      }
    }
    try {
      for (Map.Entry<String, List<Path>> one : find().entrySet()) {
        List<Path> zips = one.getValue();
        update(one.getKey(), zips, zips.size() > 1 || places.contains(zips.get(0)));
        lastSeen.put(one.getKey(), Instant.now());
      }
    } catch (IOException e) {
      throw new InputException("A folder cannot be listed (" + e + "). Check its permissions.", e);
    }
    if (models.isEmpty()) {
      listener.notice("There is no model yet. Each zip that is put in the folder will be served.");
    }
  }

  /** Takes in what has changed on disk. */
  synchronized void refresh(Instant now) {
    Map<String, List<Path>> found;
    try {
      found = find();
    } catch (IOException e) {
      // A folder that is out of reach says nothing of its zips.
      lastSeen.keySet().forEach(name -> fail(name, "A folder cannot be listed (" + e + ")."));
      stamps.clear();
      return;
    }
    found.forEach(
        (name, zips) -> {
          lastSeen.put(name, now);
          update(name, zips, false);
        });
    for (Map.Entry<String, Instant> seen : Map.copyOf(lastSeen).entrySet()) {
      if (seen.getValue().plus(GRACE).isBefore(now)) {
        String name = seen.getKey();
        Stream.of(lastSeen, stamps, errors).forEach(known -> known.remove(name));
        Optional.ofNullable(models.remove(name)).ifPresent(ServedModel::close);
        listener.notice(name + " is no longer served, since its zip has gone.");
      }
    }
  }

  /** Those that are served or have failed, in order. */
  List<String> names() {
    return Stream.concat(models.keySet().stream(), errors.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** A model's present version, only to look at. */
  Optional<ServedModel> current(String name) {
    return Optional.ofNullable(models.get(name));
  }

  /** Why the zip that is now on disk is not the one served. */
  Optional<String> error(String name) {
    return Optional.ofNullable(errors.get(name));
  }

  boolean has(String name) {
    return models.containsKey(name) || errors.containsKey(name);
  }

  /** A model to forecast with, which stays open until the caller closes it. */
  ServedModel use(String name) {
    ServedModel model = models.computeIfPresent(name, (key, present) -> present.retain());
    if (model == null) {
      throw Problem.Status.UNAVAILABLE.because(error(name).orElse(name + " is no longer served."));
    }
    return model;
  }

  @Override
  public synchronized void close() {
    List.copyOf(models.keySet()).stream().map(models::remove).forEach(ServedModel::close);
  }

  private Map<String, List<Path>> find() throws IOException {
    Map<Path, Path> zips = new LinkedHashMap<>();
    for (Path place : places) {
      if (folders.contains(place)) {
        // Names that start with a dot are what rsync and Loadcast itself are still writing.
        try (DirectoryStream<Path> files = Files.newDirectoryStream(place, "[!.]*.[zZ][iI][pP]")) {
          files.forEach(file -> zips.putIfAbsent(file.toAbsolutePath().normalize(), file));
        } catch (DirectoryIteratorException e) {
          throw new IOException(e);
        }
      } else {
        zips.put(place.toAbsolutePath().normalize(), place);
      }
    }
    return zips.values().stream()
        .collect(
            Collectors.groupingBy(
                zip -> String.valueOf(zip.getFileName()).replaceFirst(ZIP, ""),
                TreeMap::new,
                Collectors.toList()));
  }

  private void update(String name, List<Path> zips, boolean required) {
    Path zip = zips.get(0);
    String stamp = zips + stamp(zip);
    if (stamp.equals(stamps.put(name, stamp))) {
      return;
    }
    try {
      if (zips.size() > 1) {
        throw new InputException(
            zip + " and " + zips.get(1) + " would have the same name. Rename one.");
      }
      if (!Files.isRegularFile(zip)) {
        throw new InputException(zip + " has gone, or is not a file. Put a zip there.");
      }
      ServedModel fresh = ServedModel.load(zip, threads);
      Optional.ofNullable(models.put(name, fresh)).ifPresent(ServedModel::close);
      errors.remove(name);
      listener.notice("Serving " + zip + " as " + name + ".");
    } catch (InputException e) {
      if (required) {
        throw e;
      }
      if (!(e.getCause() instanceof InputException)) {
        // The cause may pass with no change to the file, as a full disk or a permission does.
        stamps.remove(name);
      }
      fail(name, String.valueOf(e.getMessage()));
    }
  }

  private void fail(String name, String reason) {
    if (!reason.equals(errors.put(name, reason))) {
      listener.failed(
          name, reason + (models.containsKey(name) ? " The earlier model still serves." : ""));
    }
  }

  /** What changes when a file is written or replaced. Even {@code cp -p} changes the ctime. */
  private static String stamp(Path zip) {
    try {
      boolean unix = zip.getFileSystem().supportedFileAttributeViews().contains("unix");
      return new TreeMap<>(
              Files.readAttributes(
                  zip,
                  unix
                      ? "unix:size,lastModifiedTime,fileKey,ctime"
                      : "size,lastModifiedTime,creationTime"))
          .toString();
    } catch (IOException absent) {
      return "";
    }
  }
}
