/** The numeric routines that the speed of the checks comes from. */
@NullMarked
package io.specwatch.stats.internal.numeric;

import org.jspecify.annotations.NullMarked;
