package io.specwatch.stats.internal.check;

import io.specwatch.stats.monitor.Evidence.Curve;
import io.specwatch.stats.monitor.Evidence.Effect;
import io.specwatch.stats.monitor.Evidence.Location;

/**
 * A check's account of a rejection.
 *
 * @param summary one sentence on what broke, and in which direction
 * @param suggestion one sentence on what to try
 * @param onsetRow the row of the sample at which the misfit seems to begin; 0 if it is everywhere
 */
public record Finding(
    String summary, String suggestion, Effect effect, Location where, Curve curve, int onsetRow) {}
