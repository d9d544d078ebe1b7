/** Clients of a Kafka cluster, and a broker that runs inside the process. */
@NullMarked
package io.specwatch.app.kafka;

import org.jspecify.annotations.NullMarked;
