package io.specwatch.stats.monitor;

/** A saved state that cannot be read. Nothing of it has been changed. */
public final class StateException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private final boolean newer;

  public StateException(String message, boolean newer) {
    super(message);
    this.newer = newer;
  }

  /** Whether a later release wrote the state; if not, it is damaged. */
  public boolean newer() {
    return newer;
  }
}
