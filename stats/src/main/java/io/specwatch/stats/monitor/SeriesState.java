package io.specwatch.stats.monitor;

import io.specwatch.stats.internal.monitor.Series;
import java.util.List;
import java.util.Map;

/** What one monitor knows of one series. Observations change it; it is for one thread at a time. */
public final class SeriesState {
  final Series inner;

  SeriesState(Series inner) {
    this.inner = inner;
  }

  public String series() {
    return inner.name();
  }

  /** The number of transformed observations so far. */
  public long index() {
    return inner.index();
  }

  /** How many of them are in the window. */
  public int filled() {
    return inner.filled();
  }

  /** The number of observations given, used or not. */
  public long received() {
    return inner.received();
  }

  /**
   * Observations that wait for the grace, for the end of their bar, or to have a date borne out.
   */
  public int held() {
    return inner.held();
  }

  /** Irregularities so far, by kind. */
  public Map<String, Long> counts() {
    return inner.counts();
  }

  /** The names of the checks that have an open alert. */
  public List<String> firing() {
    return inner.firing();
  }
}
