/** The empirical processes behind Song's tests, each without its plain n² or n³ sums. */
@NullMarked
package io.specwatch.stats.internal.process;

import org.jspecify.annotations.NullMarked;
