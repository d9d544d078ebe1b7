/** Null models: declaring one, fitting it to a sample, and simulating from it. */
@NullMarked
package io.specwatch.stats.model;

import org.jspecify.annotations.NullMarked;
