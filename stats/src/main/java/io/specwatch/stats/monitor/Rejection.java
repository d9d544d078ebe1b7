package io.specwatch.stats.monitor;

import java.time.Instant;

/**
 * An observation that a monitor would not use.
 *
 * @param reason a short code from a fixed set, such as {@code late}
 * @param message the cause in words, with the value, and the fix if there is one
 */
public record Rejection(String monitor, String series, Instant time, String reason, String message)
    implements Event {}
