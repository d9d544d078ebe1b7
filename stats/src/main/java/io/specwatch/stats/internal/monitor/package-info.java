/** The stages of the monitor, from putting observations in order to saving a series' state. */
@NullMarked
package io.specwatch.stats.internal.monitor;

import org.jspecify.annotations.NullMarked;
