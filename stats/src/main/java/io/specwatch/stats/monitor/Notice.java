package io.specwatch.stats.monitor;

import java.time.Instant;
import java.util.Map;

/**
 * Something about the feed that a desk should know, and that is no verdict on the model.
 *
 * @param kind a short code, such as {@code jump}
 * @param figures the numbers behind the summary
 */
public record Notice(
    String id,
    String monitor,
    String series,
    Instant time,
    long index,
    String kind,
    String summary,
    Map<String, Double> figures)
    implements Event {}
