package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Reads one series's rows inside a task, through the reader that a single machine uses.
 *
 * @param joins the files of drivers, which only the driver program could open
 */
record SeriesReader(Layout layout, Wire.Options options, List<Carried> joins)
    implements Serializable {
  /** A small file that goes to every executor. */
  record Carried(String name, byte[] content) implements Serializable {
    static Carried of(Path file) {
      try {
        return new Carried(String.valueOf(file.getFileName()), Files.readAllBytes(file));
      } catch (IOException e) {
        throw new InputException(
            file + " cannot be read. It must be a file on the machine that starts the job.", e);
      }
    }

    Path putIn(Path folder) throws IOException {
      return Files.write(Files.createTempDirectory(folder, "").resolve(name), content);
    }
  }

  static SeriesReader of(Layout layout, ReadOptions options) {

    return new SeriesReader(
        layout, Wire.Options.of(options), options.joins().stream().map(Carried::of).toList());
  }

  /** The series that these lines hold, and the options that it was read by. */
  LoadData read(String name, Stream<String> lines, Listener listener) {
    try {
      Path folder = Files.createTempDirectory("loadcast-task");
      try {
        return read(name, lines, folder, listener);
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LoadData read(String name, Stream<String> lines, Path folder, Listener listener)
      throws IOException {
    ReadOptions reading = layout.narrowed(options.restore(), name);
    for (Carried join : joins) {
      reading = reading.withJoin(join.putIn(folder));
    }

    // The mark settles the encoding, whatever that of the original was.
    Path table = folder.resolve("rows.csv");
    Files.write(table, Stream.concat(Stream.of('\uFEFF' + layout.headerOf(name)), lines).toList());
    UnaryOperator<String> tidy =
        message ->
            message
                .replace(table.toString(), "its rows")
                .replace("rows.csv", "its rows")
                .replace("No series could be read. The first, " + name + ": ", "")
                .replaceAll(Pattern.quote(folder.toString()) + ".\\d+.", "");
    try {
      return LoadFiles.readAll(
          List.of(table),
          reading,
          new Listener() {
            @Override
            public void notice(String message) {
              listener.notice(tidy.apply(message).replaceFirst("^its rows", "The data"));
            }

            @Override
            public void warning(Warning warning) {
              listener.warning(new Warning(warning.code(), tidy.apply(warning.message())));
            }
          });
    } catch (InputException e) {
      throw new InputException(tidy.apply(String.valueOf(e.getMessage())), e);
    }
  }
}
