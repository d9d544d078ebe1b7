package io.specwatch.stats.monitor;

import io.specwatch.stats.model.Model;
import io.specwatch.stats.model.Shocks;
import io.specwatch.stats.model.Simulation;
import io.specwatch.stats.model.Variance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One series under one monitor, with all the events it has given; and data to give it. */
final class Driver {
  final Monitor monitor;
  final SeriesState state;
  final List<Event> events = new ArrayList<>();

  Driver(MonitorSpec spec) {
    monitor = Monitor.of(spec);
    state = monitor.start("s");
  }

  /** Restores the series, as a restart under {@code spec} would. */
  Driver(MonitorSpec spec, StateParts parts) {
    monitor = Monitor.of(spec);
    Restored restored = monitor.restore("s", parts);
    state = restored.state();
    events.addAll(restored.events());
  }

  /** A cheap monitor of untransformed values: AR(1), constant variance, the lags check. */
  static MonitorSpec small() {
    return MonitorSpec.named("m")
        .withTransform(Transform.NONE)
        .withWindow(200)
        .withModel(Model.ar(1))
        .withChecks(checks("lags"));
  }

  static List<CheckSpec> checks(String... names) {
    return Arrays.stream(names).map(CheckSpec::of).toList();
  }

  static Instant day(long day) {
    return Instant.ofEpochSecond(86_400 * day);
  }

  static List<Observation> daily(double... values) {
    return new ArrayList<>(
        IntStream.range(0, values.length)
            .mapToObj(t -> new Observation(day(t), values[t]))
            .toList());
  }

  /** Bounded noise with variance 1, the same on every JVM. */
  static double[] noise(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = new double[count];
    Arrays.setAll(
        values, t -> 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble()) - 3);
    return values;
  }

  /** Noise that leans on its second lag from row {@code from} to row {@code to}. */
  static double[] broken(int count, int from, int to) {
    double[] values = noise(count, 1);
    for (int t = Math.max(2, from); t < to; t++) {
      values[t] += 0.7 * values[t - 2];
    }
    return values;
  }

  /** AR-GARCH returns with t(5) shocks and a standard deviation of 1%. */
  static double[] returns(int count, long seed) {
    return Simulation.of(
            Model.ar(1).withVariance(Variance.garch()),
            Map.of("mu", 0.0, "phi1", 0.1, "omega", 5e-6, "alpha", 0.08, "beta", 0.87))
        .with(Shocks.t(5))
        .values(count, new SplittableRandom(seed));
  }

  static double[] prices(double[] returns) {
    double[] prices = new double[returns.length + 1];
    prices[0] = 100;
    for (int t = 0; t < returns.length; t++) {
      prices[t + 1] = prices[t] * StrictMath.exp(returns[t]);
    }
    return prices;
  }

  Driver feed(double... values) {
    return feed(daily(values));
  }

  Driver feed(List<Observation> observations) {
    observations.forEach(observation -> events.addAll(monitor.observe(state, observation)));
    return this;
  }

  <T extends Event> List<T> all(Class<T> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  Result last() {
    List<Result> results = all(Result.class);
    return results.get(results.size() - 1);
  }

  long count(String kind) {
    return state.counts().getOrDefault(kind, 0L);
  }

  /** The fitted parameters of each evaluation, which show what its window held. */
  List<Map<String, Double>> fits() {
    return all(Result.class).stream().map(result -> result.model().parameters()).toList();
  }
}
