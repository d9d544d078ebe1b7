package io.specwatch.app;

/** A fault in what the user gave: usage, configuration or input. Exit code 2, no stack trace. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message names the cause, the place and, where there is one, the fix. */
  public UserError(String message) {
    super(message);
  }
}
