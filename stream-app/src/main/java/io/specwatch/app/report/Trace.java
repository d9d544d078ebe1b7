package io.specwatch.app.report;

import io.specwatch.stats.monitor.Observation;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The values of one series as they were read. The latest waits for its successor, so that one wrong
 * date in the far future cannot stretch the time axis.
 */
final class Trace {
  private final Strip strip = new Strip(Strip.DATA);
  private @Nullable Instant waitingTime;
  private double waitingValue;
  private long count;
  private double first = Double.NaN;
  private double latest = Double.NEGATIVE_INFINITY;

  void add(Observation observation, int capacity) {
    if (Double.isFinite(observation.value())) {
      release(Strip.seconds(observation.time()), capacity);
      count++;
      waitingTime = observation.time();
      waitingValue = observation.value();
    }
  }

  /** Forgets the latest value if it is the one that a monitor refused. */
  void withdraw(Instant time) {
    if (time.equals(waitingTime)) {
      waitingTime = null;
    }
  }

  /** The time of the first value, which thinning takes from the strip. */
  double first() {
    return first;
  }

  /** How many values were read. */
  long count() {
    return count;
  }

  void thinTo(int capacity) {
    strip.thinTo(capacity);
  }

  /** Everything so far, the latest value included. */
  Strip strip(int capacity) {
    release(Double.POSITIVE_INFINITY, capacity);
    return strip;
  }

  private void release(double noLaterThan, int capacity) {
    if (waitingTime != null) {
      latest = Math.max(latest, Math.min(Strip.seconds(waitingTime), noLaterThan));
      first = Strip.Merge.MIN.of(first, latest);
      strip.add(latest, waitingValue, waitingValue, waitingValue, capacity);
      waitingTime = null;
    }
  }
}
