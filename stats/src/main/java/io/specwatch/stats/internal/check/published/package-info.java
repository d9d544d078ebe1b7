/** The papers' statistics as printed, on the raw data of a window. */
@NullMarked
package io.specwatch.stats.internal.check.published;

import org.jspecify.annotations.NullMarked;
