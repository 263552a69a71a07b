package io.loadcast.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;

/**
 * An output file that is written whole or not at all.
 *
 * <p>The bytes go to a hidden file beside the target, which takes the target's name once all of
 * them are written. Until then an earlier file of that name is untouched. A failure, or Ctrl-C,
 * removes the hidden file. A link is followed and kept. A pipe or a device, such as {@code
 * /dev/stdout}, cannot be replaced, and is written directly.
 */
@Internal
public final class AtomicFile {
  private static final int BUFFER_BYTES = 1 << 16;

  private AtomicFile() {}

  /** Writes a file's content to an {@code OutputStream} or a {@code Writer}. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  /** Writes a file of bytes. */
  public static void write(Path path, Content<OutputStream> content) {
    requireWritable(path);
    try (Destination destination = Destination.open(path)) {
      OutputStream stream =
          new BufferedOutputStream(destination.stream(), BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
              // Wrappers close what they wrap, but only a commit may end the file.
              flush();
            }
          };
      content.writeTo(stream);
      stream.flush();
      destination.commit();
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      throw failure(path, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Writes a file of UTF-8 text. */
  public static void writeText(Path path, Content<Writer> content) {
    write(
        path,
        out -> {
          try (Writer text = new OutputStreamWriter(out, UTF_8)) {
            content.writeTo(text);
          }
        });
  }

  /**
   * Refuses, before any work is done, outputs that cannot be written, that are an input under any
   * name, or that are each other.
   */
  public static void checkOutputs(Collection<Path> outputs, Collection<Path> inputs) {
    Path[] all = outputs.toArray(Path[]::new);
    for (int i = 0; i < all.length; i++) {
      Path output = all[i];
      if (!Destination.isDevice(output)) {
        for (Path input : inputs) {
          if (same(output, input)) {
            throw new InputException(
                output
                    + ": writing it would overwrite the input "
                    + input
                    + ". Give another name.");
          }
        }
        for (int j = 0; j < i; j++) {
          if (same(output, all[j])) {
            throw new InputException(output + ": two outputs have this name. Give each its own.");
          }
        }
      }
      requireWritable(output);
    }
  }

  /** The error to show when writing a file fails. */
  public static InputException failure(Path path, IOException cause) {
    Cancellation.check();
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "no such folder";
    }
    return new InputException(
        path
            + ": cannot be written ("
            + Objects.requireNonNullElse(reason, "the system gave no reason")
            + "). "
            + (Files.isRegularFile(path) && !Destination.isDevice(path)
                ? "The earlier file is unchanged. "
                : "")
            + "Check the free space and the permissions, or give another path.",
        cause);
  }

  private static void requireWritable(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder. Give the name of a file.");
    }
    if (Destination.isDevice(path)) {
      return;
    }
    Path target = Destination.behindLinks(path);
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          path + ": there is no folder " + folder + ". Create it, or give another path.");
    }
    if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw failure(path, new AccessDeniedException(path.toString()));
    }
  }

  private static boolean same(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException oneIsAbsent) {
      return Destination.behindLinks(first).equals(Destination.behindLinks(second));
    }
  }
}
