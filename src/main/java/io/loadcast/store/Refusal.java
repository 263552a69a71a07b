package io.loadcast.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;

/** The ways to turn a zip down, and the guard that lets no other failure out of reading one. */
final class Refusal {
  private static final int LONGEST_QUOTE = 80;

  private Refusal() {}

  /** Reading that may fail in any way, since a zip is untrusted. */
  interface Reading<T> {
    T read() throws IOException;
  }

  /** Reads, and words whatever goes wrong as an error that starts with the place. */
  static <T> T guard(Object place, Reading<T> reading) {
    try {
      return reading.read();
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The limits bound what is read, but a model sizes its own tables from what it finds.
      Cancellation.check();
      String message = String.valueOf(explain(e).getMessage());
      throw new InputException(place + ": " + message.replaceAll("\\p{Cc}", "?"), e);
    }
  }

  static InputException damaged(String why) {
    return new InputException("the model is damaged: " + why + ". Copy it again, or retrain it.");
  }

  static InputException foreign(String why) {
    return new InputException(
        "this is not a Loadcast model: " + why + ". Give a zip that \"loadcast train\" wrote.");
  }

  static InputException tooLarge() {
    return new InputException(
        "the model is damaged, or too large for Java's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory. If you trust it, allow more with -Xmx (in LOADCAST_OPTS).");
  }

  /** Text from a zip, cut to a length that suits a message. */
  static String quote(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  private static InputException explain(Throwable failure) {
    if (failure instanceof InputException worded) {
      return worded;
    }
    if (failure instanceof NoSuchFileException) {
      return new InputException("there is no such file. Check the path.");
    }
    if (failure instanceof AccessDeniedException) {
      return new InputException("it cannot be read (permission denied). Check its permissions.");
    }
    if (failure instanceof JsonProcessingException) {
      return damaged(Manifest.NAME + " is not sound JSON");
    }
    if (failure instanceof IOException) {
      return damaged("the zip is cut short or corrupt");
    }
    return failure instanceof OutOfMemoryError
        ? tooLarge()
        : damaged("its parts do not fit together");
  }
}
