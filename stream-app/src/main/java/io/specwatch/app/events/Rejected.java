package io.specwatch.app.events;

import io.specwatch.stats.monitor.Rejection;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record or a row that was not used, as the rejected topic and file hold it.
 *
 * @param reason a short code from a fixed set, fit to be a metric's label
 * @param message the cause in words
 * @param origin where it came from: {@code prices.csv:17} or {@code observations/2@1041}
 * @param raw the start of what arrived, if it could not be read
 */
public record Rejected(
    String reason,
    String message,
    String origin,
    @Nullable String monitor,
    @Nullable String series,
    @Nullable Instant time,
    @Nullable String raw) {

  /** A monitor's rejection, with the place that its observation came from. */
  public static Rejected of(Rejection r, String origin) {
    return new Rejected(r.reason(), r.message(), origin, r.monitor(), r.series(), r.time(), null);
  }
}
