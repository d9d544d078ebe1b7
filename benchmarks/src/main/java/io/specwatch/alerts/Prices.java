package io.specwatch.alerts;

import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.SeriesState;
import java.time.Instant;
import java.util.List;

/** A series of prices on its way through a monitor. */
final class Prices {
  private final Monitor monitor;
  private final SeriesState state;

  Prices(Monitor monitor, long run) {
    this.monitor = monitor;
    this.state = monitor.start("run " + run);
  }

  /** The prices, from 100, that have these log returns in per cent. */
  static double[] of(double[] returns) {
    double[] prices = new double[returns.length + 1];
    prices[0] = 100;
    for (int t = 0; t < returns.length; t++) {
      prices[t + 1] = prices[t] * StrictMath.exp(returns[t] / 100);
    }
    return prices;
  }

  List<Event> next(double price) {
    return monitor.observe(state, new Observation(Instant.ofEpochSecond(state.received()), price));
  }
}
