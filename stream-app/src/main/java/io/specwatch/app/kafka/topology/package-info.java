/** The Kafka Streams topology, a thin caller of the monitors. */
@NullMarked
package io.specwatch.app.kafka.topology;

import org.jspecify.annotations.NullMarked;
