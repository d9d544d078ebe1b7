package io.specwatch.app.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.specwatch.app.config.AppConfig;
import io.specwatch.app.config.ConfigLoader;
import io.specwatch.app.kafka.Prices;
import io.specwatch.app.kafka.metrics.Metrics;
import io.specwatch.stats.monitor.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test driver's clock stands still, so a turn ends only when the test says so. */
class PacingTest {
  @Test
  void recordsBeyondATurnWaitInOrderAndAreWorkedOffInLaterTurns(@TempDir Path dir) {
    AppConfig config = new ConfigLoader(null).set("test", "window", "200").load();
    Metrics metrics = new Metrics(config.monitors());
    Properties settings = new Properties();
    settings.put("state.dir", dir.toString());
    Prices prices = new Prices(3);
    try (var driver = new TopologyTestDriver(MonitorTopology.build(config, 1, metrics), settings)) {
      var input =
          driver.createInputTopic("observations", new StringSerializer(), new StringSerializer());
      while (metrics.holdings().waiting() < 900) {
        prices.next(10).forEach(row -> input.pipeInput(row.series(), row.json()));
      }
      while (metrics.holdings().waiting() > 0) {
        driver.advanceWallClockTime(Duration.ofMillis(10));
      }
      Map<String, List<String>> results = new TreeMap<>();
      driver
          .createOutputTopic(
              "specwatch.results", new StringDeserializer(), new StringDeserializer())
          .readKeyValuesToList()
          .forEach(r -> results.computeIfAbsent(r.key, s -> new ArrayList<>()).add(r.value));
      assertThat(results)
          .isNotEmpty()
          .isEqualTo(Prices.expected(config.monitors().get(0), prices.all(), Result.class));
    }
  }
}
