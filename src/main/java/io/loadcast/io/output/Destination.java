package io.loadcast.io.output;

import io.loadcast.core.InputException;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Where the bytes of an {@link AtomicFile} go: a draft of a regular file, or a device. */
abstract class Destination implements Closeable {
  private static final int MOST_LINKS = 40;
  private static final Pattern DESCRIPTOR =
      Pattern.compile("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");
  private static final Pattern STANDARD_OUTPUT =
      Pattern.compile("/dev/stdout|/(dev|proc/self)/fd/1");
  private static final Pattern STANDARD_ERROR =
      Pattern.compile("/dev/stderr|/(dev|proc/self)/fd/2");

  abstract OutputStream stream();

  abstract void commit() throws IOException;

  static Destination open(Path path) throws IOException {
    Path target = behindLinks(path);
    // Reopening a standard stream by name would lose its position, and fails if it is a socket.
    if (STANDARD_OUTPUT.matcher(target.toString()).matches()) {
      return new Device(new FileOutputStream(FileDescriptor.out), false);
    }
    if (STANDARD_ERROR.matcher(target.toString()).matches()) {
      return new Device(new FileOutputStream(FileDescriptor.err), false);
    }
    return isDevice(path)
        ? new Device(Files.newOutputStream(target, StandardOpenOption.APPEND), true)
        : new Draft(target);
  }

  /** Whether the path names a stream, which has no content to keep and cannot be renamed over. */
  static boolean isDevice(Path path) {
    Path target = behindLinks(path);
    return DESCRIPTOR.matcher(target.toString()).matches()
        || (Files.exists(target) && !Files.isRegularFile(target));
  }

  /** The absolute path that a chain of links ends in, whether or not a file is there yet. */
  static Path behindLinks(Path path) {
    try {
      Path at = path.toAbsolutePath();
      for (int links = 0; links < MOST_LINKS; links++) {
        if (DESCRIPTOR.matcher(at.toString()).matches()) {
          return at;
        }
        if (!Files.isSymbolicLink(at)) {
          Path folder = at.getParent();
          return folder != null && Files.isDirectory(folder)
              ? folder.toRealPath().resolve(at.getFileName())
              : at;
        }
        at = at.resolveSibling(Files.readSymbolicLink(at));
      }
    } catch (IOException e) {
      throw new InputException(path + ": its link cannot be followed. Give another path.", e);
    }
    throw new InputException(path + ": its links go round in a circle. Give another path.");
  }

  private static final class Device extends Destination {
    private final OutputStream out;
    private final boolean owned;

    Device(OutputStream out, boolean owned) {
      this.out = out;
      this.owned = owned;
    }

    @Override
    OutputStream stream() {
      return out;
    }

    @Override
    void commit() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      if (owned) {
        out.close();
      }
    }
  }

  private static final class Draft extends Destination {
    private final Path target;
    private final Path draft;
    private final FileChannel channel;
    private final Thread cleaner;

    Draft(Path target) throws IOException {
      this.target = target;
      // Not createTempFile, whose files only their owner may read.
      String random = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
      this.draft = target.resolveSibling(".loadcast-" + random + ".tmp");
      this.channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      this.cleaner = new Thread(null, this::removeAtExit, "loadcast-discard", 0, false);
      unlessExiting(runtime -> runtime.addShutdownHook(cleaner));
      keepPermissions();
    }

    @Override
    OutputStream stream() {
      return Channels.newOutputStream(channel);
    }

    @Override
    void commit() throws IOException {
      // Without this, a power cut could leave the new name on an empty file.
      channel.force(true);
      channel.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
      try {
        channel.close();
      } finally {
        Files.deleteIfExists(draft);
        unlessExiting(runtime -> runtime.removeShutdownHook(cleaner));
      }
    }

    private void keepPermissions() {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        try {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        } catch (IOException unsupported) {
          // Some mounts, such as FAT and SMB, have none to set.
        }
      }
    }

    private void removeAtExit() {
      try {
        Files.deleteIfExists(draft);
      } catch (IOException tooLate) {
        // Nobody is left to tell.
      }
    }

    private static void unlessExiting(Consumer<Runtime> change) {
      try {
        change.accept(Runtime.getRuntime());
      } catch (IllegalStateException exiting) {
        // A program may save its work from a shutdown hook of its own.
      }
    }
  }
}
