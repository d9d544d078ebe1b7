/** Bootstrap multipliers and sequential p-values. */
@NullMarked
package io.specwatch.stats.internal.resample;

import org.jspecify.annotations.NullMarked;
