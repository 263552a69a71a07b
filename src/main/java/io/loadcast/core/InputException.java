package io.loadcast.core;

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
}
