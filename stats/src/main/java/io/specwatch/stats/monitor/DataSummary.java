package io.specwatch.stats.monitor;

import java.util.Map;

/**
 * The feed as it stood at an event.
 *
 * @param value the latest value, before the transform
 * @param low the lowest such value since the series' previous result or progress event
 * @param high the highest
 * @param counts irregularities since the series began, by kind; those that never occurred are left
 *     out
 */
public record DataSummary(double value, double low, double high, Map<String, Long> counts) {}
