package io.specwatch.app.config;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@code limits:} section.
 *
 * @param maxSeries series that one instance will hold; records of further ones are rejected
 * @param maxRecordBytes the longest input record
 * @param expireIdleAfter how long a series may be silent before its state is dropped; by default
 *     for ever
 */
public record Limits(int maxSeries, int maxRecordBytes, @Nullable Duration expireIdleAfter) {
  public static final Limits DEFAULTS = new Limits(100_000, 65_536, null);
}
