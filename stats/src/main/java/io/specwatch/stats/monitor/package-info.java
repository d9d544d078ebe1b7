/** The monitor: one deterministic function from a series' state and an observation to events. */
@NullMarked
package io.specwatch.stats.monitor;

import org.jspecify.annotations.NullMarked;
