package io.specwatch.stats.monitor;

import java.time.Instant;

/**
 * A series that is warming up: it has {@code have} of the {@code need} observations of a window.
 */
public record Progress(
    String monitor, String series, Instant time, long index, int have, int need, DataSummary data)
    implements Event {}
