package io.specwatch.stats.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A seeded feed of prices with every fault that a monitor knows. */
final class Mess {
  private Mess() {}

  static MonitorSpec spec(boolean bars, int graceSeconds) {
    return Driver.small()
        .withTransform(Transform.LOG_RETURN)
        .withWindow(100)
        .withStep(40)
        .withFalseAlarmEvery(1000)
        .withRefitEvery(2)
        .withSampleEvery(bars ? Duration.ofSeconds(15) : null)
        .withGrace(Duration.ofSeconds(graceSeconds))
        .withChecks(
            List.of(CheckSpec.of("lags"), CheckSpec.of("independence").with("of", "x(-1)")));
  }

  static List<Observation> feed(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] moves = Driver.broken(count, count / 4, count / 2);
    List<Observation> feed = new ArrayList<>();
    Instant time = Instant.parse("1969-12-31T23:30:00.125Z");
    double price = 100;
    for (int t = 0; t < count; t++) {
      time = time.plusSeconds(random.nextInt(200) == 0 ? 50_000 : 10);
      boolean frozen = t > 0.7 * count && t < 0.7 * count + 45;
      price *= frozen ? 1 : 1 + moves[t] / 100;
      Map<String, Double> x = Map.of("x", random.nextDouble());
      feed.add(new Observation(time, price, x));
      switch (random.nextInt(120)) {
        case 0 -> feed.add(new Observation(time, Double.NaN, x));
        case 1 -> feed.add(new Observation(time, -price, x));
        case 2 -> feed.add(new Observation(time, 10 * price, x));
        case 3 -> feed.add(new Observation(time, Double.POSITIVE_INFINITY, x));
        case 4 -> feed.add(new Observation(time.plusSeconds(1), price + 0.01));
        case 5 -> feed.add(new Observation(time.minusSeconds(random.nextInt(90)), price, x));
        case 6 -> feed.add(new Observation(time.plusSeconds(random.nextInt(400)), price, x));
        case 7 -> feed.add(new Observation(Instant.MAX, price, x));
        case 8 -> feed.add(new Observation(Instant.MIN, price, x));
        case 9 -> feed.addAll(List.copyOf(feed.subList(Math.max(0, feed.size() - 6), feed.size())));
        default -> {}
      }
    }
    return feed;
  }
}
