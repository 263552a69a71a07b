package io.loadcast.cli;

import io.loadcast.core.InputException;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** Makes a failed write end the run, where a {@code PrintWriter} would swallow it and go on. */
final class StandardOutput extends Writer {
  private final Writer target;

  /** The reader has had enough, as {@code head} does. It is nobody's fault. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Closed(IOException cause) {
      super(cause);
    }
  }

  StandardOutput(Writer target) {
    this.target = target;
  }

  @Override
  public void write(char[] text, int offset, int length) {
    try {
      target.write(text, offset, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void flush() {
    try {
      target.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    flush();
  }

  /** Java tells a closed pipe from a full disk only by the system's wording. */
  private static RuntimeException failure(IOException e) {
    return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
        ? new Closed(e)
        : new InputException(
            "Standard output cannot be written ("
                + e.getMessage()
                + "), so the result is incomplete. Check where it leads, or pass --out FILE.",
            e);
  }
}
