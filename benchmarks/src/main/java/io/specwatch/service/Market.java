package io.specwatch.service;

import io.specwatch.stats.model.Model;
import io.specwatch.stats.model.Simulation;
import io.specwatch.stats.model.Variance;
import io.specwatch.stats.monitor.Observation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Prices of many series from the default null model, a round of one-minute bars at a time. */
final class Market {
  private static final Instant OPEN = Instant.parse("2020-01-01T00:00:00Z");

  private final List<String> names = new ArrayList<>();
  private final List<Simulation.Run> returns = new ArrayList<>();
  private final double[] prices;
  private final long[] minutes;

  Market(int series) {
    Simulation model = Simulation.of(Model.ar(1).withVariance(Variance.garch()));
    SplittableRandom seeds = new SplittableRandom(1);
    for (int i = 0; i < series; i++) {
      names.add(String.format(Locale.ROOT, "XNAS.%05d", i));
      returns.add(model.start(seeds.split()));
    }
    prices = new double[series];
    minutes = new long[series];
    Arrays.fill(prices, 100);
  }

  void tick(int series, BiConsumer<String, Observation> sink) {
    prices[series] *= Math.exp(returns.get(series).next() / 1000);
    Instant time = OPEN.plusSeconds(60 * minutes[series]++);
    sink.accept(names.get(series), new Observation(time, prices[series]));
  }

  void rounds(int rounds, BiConsumer<String, Observation> sink) {
    for (long i = 0; i < (long) rounds * prices.length; i++) {
      tick((int) (i % prices.length), sink);
    }
  }
}
