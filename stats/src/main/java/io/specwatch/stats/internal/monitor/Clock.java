package io.specwatch.stats.internal.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series' own sense of time: its newest date, its usual pace, and whether it has run ahead. */
final class Clock {
  private static final int MARKS = 8;
  private static final int STRAGGLERS = 3;
  private static final double FAR_GAPS = 20;
  private static final double NEAR_SECONDS = 60;
  private static final double LEARNING = 0.05;

  /** The last few values of the newest date, oldest first. */
  private final List<Instant> marks = new ArrayList<>();

  private double usualGap;
  private @Nullable Instant lastStraggler;
  private int stragglers;

  /** Unlike {@link Duration#between}, as fast for dates centuries apart as for any others. */
  static Duration between(Instant from, Instant to) {
    return Duration.ofSeconds(
        to.getEpochSecond() - from.getEpochSecond(), (long) to.getNano() - from.getNano());
  }

  private static double seconds(Duration span) {
    return span.toSeconds() + 1e-9 * span.toNanosPart();
  }

  @Nullable Instant newest() {
    return marks.isEmpty() ? null : marks.get(marks.size() - 1);
  }

  /** Whether a date is too far ahead to be believed on the word of one record. */
  boolean isFar(Instant time, Duration grace) {
    Instant newest = newest();
    if (newest == null) {
      return true;
    }
    double ahead = seconds(between(newest, time)) - seconds(grace);
    return ahead > Math.max(NEAR_SECONDS, FAR_GAPS * usualGap);
  }

  void accept(Instant time) {
    stragglers = 0;
    lastStraggler = null;
    Instant newest = newest();
    if (newest != null) {
      if (!time.isAfter(newest)) {
        return;
      }
      double gap = seconds(between(newest, time));
      usualGap += usualGap == 0 ? gap : LEARNING * (Math.min(gap, FAR_GAPS * usualGap) - usualGap);
    }
    if (marks.size() == MARKS) {
      marks.remove(0);
    }
    marks.add(time);
  }

  /**
   * Notes a late record, and goes back to it if the clock must have run ahead: several in a row
   * have advanced through a stretch that the clock only just leapt over, so they cannot be re-sent,
   * and many more would be lost before they caught up.
   */
  boolean goesBackTo(Instant time, Duration grace) {
    int next = firstMarkFrom(time);
    Instant before = lastStraggler;
    if (next == marks.size()
        || marks.get(next).equals(time)
        || (next == 0 && marks.size() == MARKS)) {
      stragglers = 0;
      lastStraggler = null;
      return false;
    }
    lastStraggler = time;
    if (before == null || time.isBefore(before) || firstMarkFrom(before) != next) {
      stragglers = 1;
      return false;
    }
    double pace = seconds(between(before, time));
    double left = seconds(between(time, marks.get(next))) - seconds(grace);
    if (pace == 0 || ++stragglers < STRAGGLERS || left <= STRAGGLERS * pace) {
      return false;
    }
    marks.subList(next, marks.size()).clear();
    usualGap = pace;
    return true;
  }

  private int firstMarkFrom(Instant time) {
    int next = 0;
    while (next < marks.size() && marks.get(next).isBefore(time)) {
      next++;
    }
    return next;
  }

  void write(Encoder out) {
    out.whole(marks.size());
    marks.forEach(out::time);
    out.real(usualGap).optionalTime(lastStraggler).whole(stragglers);
  }

  void read(Decoder in) {
    for (int left = in.integer(); left > 0; left--) {
      marks.add(in.time());
    }
    usualGap = in.real();
    lastStraggler = in.optionalTime();
    stragglers = in.integer();
  }
}
