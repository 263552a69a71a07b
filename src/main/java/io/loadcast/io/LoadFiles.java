package io.loadcast.io;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.assemble.DataLoader;
import io.loadcast.series.LoadSeries;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads load from files as their publishers wrote them: CSV in any usual dialect and encoding,
 * xlsx, Parquet, JSON, meters' exports, gzip or zip. Where a file is ambiguous, an {@link
 * InputException} names the place, the cause and the option that settles it.
 */
public final class LoadFiles {
  private LoadFiles() {}

  /** The one series in a file, with its weather and holiday columns as drivers. */
  public static LoadSeries read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** The one series in a file, read as the options say. */
  public static LoadSeries read(Path file, ReadOptions options) {
    return readAll(List.of(file), options, Listener.SILENT).single();
  }

  /**
   * Every series in some files, whose rows are taken together. The path {@code -} is standard
   * input. The listener hears each choice that was made.
   */
  public static LoadData readAll(List<Path> files, ReadOptions options, Listener listener) {
    return new DataLoader(files, options.values(), listener).readAll();
  }

  /**
   * The same series, handed on as they are made. A single file whose rows are grouped by series is
   * read a part at a time, so that memory does not grow with it. If a name comes back after its
   * series was handed on, the file is read again whole and every series is handed on again: keep
   * the last of each name.
   */
  @Internal
  public static ReadOutcome readEach(
      List<Path> files, ReadOptions options, Listener listener, Consumer<LoadSeries> sink) {
    return new DataLoader(files, options.values(), listener).readEach(sink);
  }
}
