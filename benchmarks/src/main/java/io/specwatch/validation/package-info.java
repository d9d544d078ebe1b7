/** Reruns the simulation tables of the five papers and writes docs/validation.md. */
@NullMarked
package io.specwatch.validation;

import org.jspecify.annotations.NullMarked;
