/** The textbook diagnostics as checks. Each class holds the prepared and the published variant. */
@NullMarked
package io.specwatch.stats.internal.check.classical;

import org.jspecify.annotations.NullMarked;
