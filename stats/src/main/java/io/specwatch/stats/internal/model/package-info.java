/** The forms of means and variances, and the machinery that estimates them. */
@NullMarked
package io.specwatch.stats.internal.model;

import org.jspecify.annotations.NullMarked;
