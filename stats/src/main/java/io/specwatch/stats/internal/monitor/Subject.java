package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Notice;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** One series under one monitor: the source of its events' ids and of its random streams. */
record Subject(String monitor, String series) {
  /** The same for the same occasion in every run. */
  String id(String what, long index, Instant time) {
    return hash(what, index + "@" + time).toString();
  }

  long seed(long seed, long index, String check) {
    return hash(check, index + "#" + seed).getLeastSignificantBits();
  }

  Notice notice(String kind, Instant time, long index, String text, Map<String, Double> figures) {
    return new Notice(
        id("notice " + kind, index, time),
        monitor,
        series,
        time,
        index,
        kind,
        text,
        Collections.unmodifiableMap(new TreeMap<>(figures)));
  }

  private UUID hash(String what, String occasion) {
    // The lengths keep ("ab", "c") apart from ("a", "bc").
    String key =
        monitor.length() + ":" + monitor + series.length() + ":" + series + what + ":" + occasion;
    return UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
  }
}
