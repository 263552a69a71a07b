package io.loadcast.cli;

import io.loadcast.core.InputException;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** Makes a failed write end the run, where a {@code PrintWriter} would swallow it and go on. */
final class StandardOutput extends Writer {
  private final Writer target;
  private boolean outlivesReader;
  private boolean unread;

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

  /** From now on a closed pipe only discards the text, since the run has files to write too. */
  void outliveReader() {
    outlivesReader = true;
  }

  @Override
  public void write(char[] text, int offset, int length) {
    try {
      if (!unread) {
        target.write(text, offset, length);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  @Override
  public void flush() {
    try {
      if (!unread) {
        target.flush();
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  @Override
  public void close() {
    flush();
  }

  /** Java tells a closed pipe from a full disk only by the system's wording. */
  private void fail(IOException e) {
    if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
      throw new InputException(
          "Standard output cannot be written ("
              + e.getMessage()
              + "), so the result is incomplete. Check where it leads, or pass --out FILE.",
          e);
    }
    if (!outlivesReader) {
      throw new Closed(e);
    }
    unread = true;
  }
}
