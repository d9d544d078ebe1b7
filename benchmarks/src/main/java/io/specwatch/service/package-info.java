/** Whole-process benchmarks of the service on a real broker. */
@NullMarked
package io.specwatch.service;

import org.jspecify.annotations.NullMarked;
