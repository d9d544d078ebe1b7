package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Transform;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The settings that turn observations into a window. They are saved with it, so that it is always
 * read as it was written.
 *
 * @param barMillis the length of a bar; 0 keeps every observation
 * @param step 0 for a series that is evaluated once, at its end
 * @param positiveLevels whether the model's variance is a power of the level
 */
record FeedSettings(
    Transform transform,
    long barMillis,
    Duration grace,
    int window,
    int step,
    double jumpLimit,
    boolean positiveLevels,
    List<String> covariates) {

  boolean buildsBars() {
    return barMillis > 0;
  }

  /** Whether rows made under the other settings mean the same under these. */
  boolean sameRows(FeedSettings other) {
    return transform == other.transform && barMillis == other.barMillis;
  }

  void write(Encoder out) {
    out.text(transform.toString()).whole(barMillis);
    out.whole(grace.toSeconds()).whole(grace.toNanosPart());
    out.whole(window).whole(step).real(jumpLimit).flag(positiveLevels).whole(covariates.size());
    covariates.forEach(out::text);
  }

  static FeedSettings read(Decoder in) {
    return new FeedSettings(
        Transform.valueOf(in.text().toUpperCase(Locale.ROOT).replace('-', '_')),
        in.whole(),
        Duration.ofSeconds(in.whole(), in.whole()),
        in.integer(),
        in.integer(),
        in.real(),
        in.flag(),
        names(in));
  }

  private static List<String> names(Decoder in) {
    List<String> names = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      names.add(in.text());
    }
    return List.copyOf(names);
  }
}
