/** Machinery with no promise of compatibility. */
@NullMarked
package io.specwatch.stats.internal;

import org.jspecify.annotations.NullMarked;
