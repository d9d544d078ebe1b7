package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.DataSummary;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The counts of a series' irregularities, and the range of its values since it last reported. */
final class Tally {
  private final Map<String, Long> counts = new TreeMap<>();
  private double latest;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  void count(Irregularity kind) {
    counts.merge(kind.toString(), 1L, Long::sum);
  }

  void see(double value) {
    latest = value;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }

  Map<String, Long> counts() {
    return Collections.unmodifiableMap(new TreeMap<>(counts));
  }

  /** The summary for an event; the range starts afresh after it. */
  DataSummary report() {
    see(latest);
    DataSummary summary = new DataSummary(latest, low, high, counts());
    low = Double.POSITIVE_INFINITY;
    high = Double.NEGATIVE_INFINITY;
    return summary;
  }

  void write(Encoder out) {
    out.real(latest).real(low).real(high).whole(counts.size());
    counts.forEach((kind, count) -> out.text(kind).whole(count));
  }

  void read(Decoder in) {
    latest = in.real();
    low = in.real();
    high = in.real();
    for (int left = in.integer(); left > 0; left--) {
      counts.put(in.text(), in.whole());
    }
  }
}
