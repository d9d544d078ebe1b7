package io.specwatch.app.kafka.service;

import io.specwatch.app.config.KafkaSettings;
import io.specwatch.app.kafka.Cluster;
import io.specwatch.app.kafka.Lag;
import io.specwatch.app.kafka.topology.MonitorTopology;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the cluster for the application's lag every few seconds, and so notices its absence. */
final class ClusterWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
  private static final Duration EVERY = Duration.ofSeconds(3);
  private static final long REMIND_NANOS = Duration.ofMinutes(1).toNanos();

  private final Cluster cluster;
  private final Thread thread = new Thread(this::watch, "specwatch-cluster-watch");
  private volatile Map<String, Long> lag = Map.of();
  private volatile boolean reachable = true;
  private long warned;

  ClusterWatch(Cluster cluster) {
    this.cluster = cluster;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  boolean reachable() {
    return reachable;
  }

  /** By stage; empty while it is not known. */
  Map<String, Long> lag() {
    return lag;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void watch() {
    try {
      while (true) {
        look();
        Thread.sleep(EVERY.toMillis());
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void look() {
    KafkaSettings kafka = cluster.settings();
    try {
      lag =
          Map.of(
              "input", Lag.of(cluster, kafka.topics().input()),
              "monitor", Lag.of(cluster, MonitorTopology.repartitionTopic(kafka)));
      if (!reachable) {
        LOG.info("Kafka at {} answers again", kafka.bootstrapServers());
      }
      reachable = true;
    } catch (KafkaException e) {
      if (!thread.isInterrupted() && (reachable || System.nanoTime() - warned > REMIND_NANOS)) {
        LOG.warn("{} Still trying.", cluster.failure(e).getMessage());
        warned = System.nanoTime();
      }
      lag = Map.of();
      reachable = false;
    }
  }
}
