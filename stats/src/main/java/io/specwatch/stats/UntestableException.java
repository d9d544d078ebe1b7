package io.specwatch.stats;

/** The data cannot carry a test: too few, constant, too discrete. A monitor skips the check. */
public final class UntestableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UntestableException(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
