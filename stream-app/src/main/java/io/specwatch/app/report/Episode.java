package io.specwatch.app.report;

import io.specwatch.stats.monitor.Alert;
import io.specwatch.stats.monitor.Evidence;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An alert from its firing to its resolution. */
final class Episode {
  final String id;
  final String monitor;
  final String series;
  final String check;

  /** Of the first event seen, which is the resolution if the firing has left its topic. */
  final String summary;

  final double p;
  final @Nullable Instant fired;
  final long firedIndex;
  @Nullable Instant resolved;
  long resolvedIndex;

  /** Why it was resolved: the model may have recovered, or the check may have been removed. */
  @Nullable String ending;

  /** As JSON, which takes a quarter of the room of its boxed numbers. */
  @Nullable String evidence;

  Episode(Alert alert) {
    id = alert.id();
    monitor = alert.monitor();
    series = alert.series();
    check = alert.check();
    summary = alert.summary();
    p = alert.p();
    fired = alert.state() == Alert.State.FIRING ? alert.time() : null;
    firedIndex = alert.index();
    Evidence given = alert.evidence();
    evidence = given == null ? null : EvidenceView.of(given).toString();
  }

  /** When the episode is first known to have stood, in seconds since 1970. */
  double start() {
    Instant known = fired != null ? fired : resolved;
    return known == null ? Double.NaN : Strip.seconds(known);
  }
}
