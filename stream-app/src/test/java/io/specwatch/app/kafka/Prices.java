package io.specwatch.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.specwatch.app.events.EventJson;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.SeriesState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Seeded daily prices whose shocks turn skewed and back, so that alerts fire and resolve. */
public final class Prices {
  /** A monitor that is cheap, and quick to see the skew. */
  public static final String MONITOR =
      "{name: m, window: 200, step: 20, model: {mean: constant, variance: constant}, checks: [symmetry, lags], false-alarm-every: 4000}";

  public record Row(String series, Observation observation) {
    public String json() {
      return "{\"time\":\"%s\",\"value\":%s}".formatted(observation.time(), observation.value());
    }
  }

  private final Random random = new Random(7);
  private final double[] prices;
  private final List<Row> all = new ArrayList<>();
  private long day;

  public Prices(int series) {
    prices = new double[series];
    Arrays.fill(prices, 100);
  }

  /** The next days of every series. They begin before 1970; days 300 to 599 of 1,000 are skewed. */
  public List<Row> next(int days) {
    int from = all.size();
    for (long end = day + days; day < end; day++) {
      Instant time = Instant.parse("1969-06-01T00:00:00Z").plus(Duration.ofDays(day));
      for (int i = 0; i < prices.length; i++) {
        boolean skewed = day % 1000 >= 300 && day % 1000 < 600;
        double shock = skewed ? 1 + StrictMath.log(random.nextDouble()) : random.nextGaussian();
        prices[i] *= StrictMath.exp(shock / 100);
        all.add(new Row("S" + i, new Observation(time, prices[i])));
      }
    }
    return List.copyOf(all.subList(from, all.size()));
  }

  /** All the rows so far. */
  public List<Row> all() {
    return all;
  }

  public static Path write(List<Row> rows, Path file) throws IOException {
    Stream<String> lines =
        rows.stream()
            .map(r -> r.observation().time() + "," + r.series() + "," + r.observation().value());
    return Files.write(file, Stream.concat(Stream.of("time,series,value"), lines).toList());
  }

  /** What a monitor says of the rows with no Kafka: the events of one kind as JSON, by series. */
  public static Map<String, List<String>> expected(
      Monitor monitor, List<Row> rows, Class<? extends Event> kind) {
    Map<String, SeriesState> states = new HashMap<>();
    Map<String, List<String>> events = new TreeMap<>();
    for (Row row : rows) {
      SeriesState state = states.computeIfAbsent(row.series(), monitor::start);
      for (Event event : monitor.observe(state, row.observation())) {
        if (kind.isInstance(event)) {
          events
              .computeIfAbsent(row.series(), s -> new ArrayList<>())
              .add(new String(EventJson.write(event), UTF_8));
        }
      }
    }
    return events;
  }
}
