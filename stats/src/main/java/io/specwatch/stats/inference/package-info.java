/**
 * Hypothesis tests on plain arrays, each as its paper defines it. Several variables are a {@code
 * double[][]} with one array a variable, oldest row first.
 */
@NullMarked
package io.specwatch.stats.inference;

import org.jspecify.annotations.NullMarked;
