package io.specwatch.app.kafka.service;

import io.specwatch.app.UserError;
import io.specwatch.app.config.KafkaSettings;
import java.util.Map;
import java.util.Properties;

/** The configuration of Kafka Streams: specwatch's defaults, under {@code kafka.properties}. */
final class StreamsSettings {
  /** What exactly-once, and the meaning of the other keys under kafka, rest on. */
  private static final Map<String, String> FIXED =
      Map.of("processing.guarantee", "exactly_once_v2", "group.protocol", "classic");

  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          // After a crash the local store is kept, not rebuilt from the changelog.
          Map.entry("enable.transactional.statestores", "true"),
          // How long the series of a dead instance wait for another.
          Map.entry("session.timeout.ms", "10000"),
          Map.entry("heartbeat.interval.ms", "1000"),
          // Each task reads one partition, so there is nothing to wait for.
          Map.entry("max.task.idle.ms", "-1"),
          Map.entry("statestore.cache.max.bytes", Integer.toString(32 << 20)),
          Map.entry("enable.metrics.push", "false"),
          Map.entry("producer.batch.size", Integer.toString(128 << 10)),
          Map.entry("producer.compression.type", "lz4"),
          // A second request in flight is refused, and logged by the broker, whenever the first is
          // retried.
          Map.entry("producer.max.in.flight.requests.per.connection", "1"),
          // Longer than a rebalance that waits for a dead instance, during which nothing commits.
          Map.entry("producer.transaction.timeout.ms", "30000"));

  private StreamsSettings() {}

  static Properties of(KafkaSettings kafka, String instance) {
    Map<String, String> given = kafka.properties();
    Properties all = new Properties();
    DEFAULTS.forEach(
        (key, value) -> all.put(key, given.getOrDefault(key.replace("producer.", ""), value)));
    all.put("state.dir", kafka.stateDir().toString());
    all.put("num.stream.threads", Integer.toString(kafka.threads()));
    all.put("replication.factor", Integer.toString(kafka.replicationFactor()));
    all.put("group.instance.id", instance);
    all.putAll(given);
    FIXED.forEach(
        (key, value) -> {
          if (!given.getOrDefault(key, value).equalsIgnoreCase(value)) {
            throw new UserError("kafka.properties: specwatch needs " + key + " to be " + value);
          }
        });
    all.putAll(FIXED);
    all.put("application.id", kafka.applicationId());
    all.put("bootstrap.servers", kafka.bootstrapServers());
    // Not the consumer's limit, which StreamsClients sets: Streams polls at half this interval.
    all.put("main.consumer.max.poll.interval.ms", "1000");
    return all;
  }
}
