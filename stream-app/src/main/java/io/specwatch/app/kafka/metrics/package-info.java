/** What an instance counts and times, in Prometheus' format. */
@NullMarked
package io.specwatch.app.kafka.metrics;

import org.jspecify.annotations.NullMarked;
