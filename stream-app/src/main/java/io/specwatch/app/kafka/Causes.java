package io.specwatch.app.kafka;

import org.jspecify.annotations.Nullable;

/** Looks through the wrappers that Kafka puts around a failure. */
public final class Causes {
  private Causes() {}

  public static Throwable root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : root(cause);
  }

  public static boolean include(Throwable failure, Class<? extends Throwable> type) {
    return find(failure, type) != null;
  }

  public static <T extends Throwable> @Nullable T find(Throwable failure, Class<T> type) {
    if (type.isInstance(failure)) {
      return type.cast(failure);
    }
    Throwable cause = failure.getCause();
    return cause == null ? null : find(cause, type);
  }
}
