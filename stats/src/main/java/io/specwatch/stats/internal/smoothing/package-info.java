/** Kernel sums in linear memory, and the smoothers and bandwidth rules built on them. */
@NullMarked
package io.specwatch.stats.internal.smoothing;

import org.jspecify.annotations.NullMarked;
