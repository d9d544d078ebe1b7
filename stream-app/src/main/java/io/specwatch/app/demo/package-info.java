/** The demonstration: real rates through a real broker. */
@NullMarked
package io.specwatch.app.demo;

import org.jspecify.annotations.NullMarked;
