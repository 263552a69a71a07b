package io.loadcast.core;

/** Hears what long work is doing. Calls may come from any thread. */
public interface Listener {
  /** Ignores everything. */
  Listener SILENT = new Listener() {};

  /** A choice that was made, as a sentence that the user should see. */
  default void notice(String message) {}

  /** A reason why a result may be wrong. Unless this is overridden, it comes as a notice. */
  default void warning(Warning warning) {
    notice(warning.message());
  }

  /** One series of a fleet has failed, while the rest go on. */
  default void failed(String series, String reason) {}

  /** A sentence for those who asked for detail. */
  default void detail(String message) {}

  /** The named activity has finished {@code done} of its {@code total} equal parts. */
  default void progress(String activity, long done, long total) {}
}
