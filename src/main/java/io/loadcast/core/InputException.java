package io.loadcast.core;

import java.util.function.Supplier;

/** Bad input or usage. The message names the place, the cause and the way out. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An error whose message can be shown to the user as it is. */
  public InputException(String message) {
    super(message);
  }

  /** The same, keeping the failure that revealed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The work's result. If it refuses its input, the message gains the place that it came from. */
  @Internal
  public static <T> T at(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }
}
