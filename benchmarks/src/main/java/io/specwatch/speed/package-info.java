/** How fast the statistics run, against the textbook's NumPy and R. */
@NullMarked
package io.specwatch.speed;

import org.jspecify.annotations.NullMarked;
