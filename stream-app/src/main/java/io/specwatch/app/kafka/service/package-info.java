/** A running instance: its lifecycle, its health and its HTTP routes. */
@NullMarked
package io.specwatch.app.kafka.service;

import org.jspecify.annotations.NullMarked;
