package io.specwatch.app;

/** A failure while running, such as an unreachable cluster. Exit code 1, no stack trace. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message);
  }

  public RunFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
