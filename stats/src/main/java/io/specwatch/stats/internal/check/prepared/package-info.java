/** The papers' statistics, prepared so that they stay quiet on data from the declared model. */
@NullMarked
package io.specwatch.stats.internal.check.prepared;

import org.jspecify.annotations.NullMarked;
