package io.specwatch.app.kafka;

/** Looks through the wrappers that Kafka puts around a failure. */
final class Causes {
  private Causes() {}

  static Throwable root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : root(cause);
  }

  static boolean include(Throwable failure, Class<? extends Throwable> type) {
    Throwable cause = failure.getCause();
    return type.isInstance(failure) || (cause != null && include(cause, type));
  }
}
