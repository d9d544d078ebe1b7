/** The records of the input topic: how they are read, and how files are published as such. */
@NullMarked
package io.specwatch.app.kafka.input;

import org.jspecify.annotations.NullMarked;
