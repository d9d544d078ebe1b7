/** Tests as a monitor runs them: on a window and its fit, with an explanation. */
@NullMarked
package io.specwatch.stats.internal.check;

import org.jspecify.annotations.NullMarked;
