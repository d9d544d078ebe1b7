/** What the service stores in Kafka and RocksDB. Every format here is versioned. */
@NullMarked
package io.specwatch.app.kafka.state;

import org.jspecify.annotations.NullMarked;
