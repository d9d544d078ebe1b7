package io.specwatch.stats.internal.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts the observations of a series in order of time, with no help from a wall clock. */
final class Order {
  /** Where each observation ends up. */
  interface Outlet {
    void release(Point point);

    void late(Point point, Instant newest);

    void duplicate(Point point);

    void future(Point point, Instant feedTime);

    void clockReset(Instant from, Instant to);

    void count(Irregularity kind);
  }

  private static final int STRIKES = 2;
  private static final int MOST_REMEMBERED = 16;

  /** The most numbers that may wait, which keeps a saved header far below a megabyte. */
  private static final int MOST_WAITING = 40_000;

  private final Clock clock = new Clock();

  /** Within the grace, oldest first; equal times keep their order of arrival. */
  private final List<Point> waiting = new ArrayList<>();

  /** The last points released, all of one time. */
  private final List<Point> released = new ArrayList<>();

  /** Dated far ahead, and held until the next records bear it out or contradict it. */
  private @Nullable Point suspect;

  private int strikes;

  void offer(Point point, FeedSettings settings, Outlet out) {
    Point doubted = suspect;
    if (doubted != null) {
      if (point.repeats(doubted)) {
        out.duplicate(point);
        return;
      }
      if (!beyondGrace(point.time(), doubted.time(), settings.grace())) {
        suspect = null;
        admit(doubted, settings, out);
      } else if (!isLate(point, settings) && ++strikes == STRIKES) {
        suspect = null;
        out.future(doubted, point.time());
      }
    }
    Instant newest = clock.newest();
    if (newest != null && isLate(point, settings)) {
      if (clock.goesBackTo(point.time(), settings.grace())) {
        goBack(newest, point.time(), out);
        admit(point, settings, out);
      } else {
        out.late(point, newest);
      }
    } else if (suspect == null && clock.isFar(point.time(), settings.grace())) {
      suspect = point;
      strikes = 0;
    } else if (suspect != null && newest != null && clock.isFar(point.time(), settings.grace())) {
      // Of two dates far ahead the nearer is the likelier, and it needs bearing out in its turn.
      out.future(suspect, point.time());
      suspect = point;
      strikes = 0;
    } else {
      admit(point, settings, out);
    }
  }

  /** Releases all that is held, at the end of a finite series. */
  void flush(FeedSettings settings, Outlet out) {
    if (suspect != null) {
      admit(suspect, settings, out);
      suspect = null;
    }
    while (!waiting.isEmpty()) {
      releaseOldest(out);
    }
  }

  int held() {
    return waiting.size() + (suspect == null ? 0 : 1);
  }

  private static boolean beyondGrace(Instant time, Instant newest, Duration grace) {
    return time.isBefore(newest) && Clock.between(time, newest).compareTo(grace) > 0;
  }

  private boolean isLate(Point point, FeedSettings settings) {
    Instant newest = clock.newest();
    return (newest != null && beyondGrace(point.time(), newest, settings.grace()))
        || (!released.isEmpty() && point.time().isBefore(released.get(0).time()));
  }

  private void goBack(Instant from, Instant to, Outlet out) {
    out.clockReset(from, to);
    while (!waiting.isEmpty() && waiting.get(waiting.size() - 1).time().isAfter(to)) {
      out.future(waiting.remove(waiting.size() - 1), to);
    }
    released.clear();
  }

  private void admit(Point point, FeedSettings settings, Outlet out) {
    int place = waiting.size();
    while (place > 0 && waiting.get(place - 1).time().isAfter(point.time())) {
      place--;
    }
    // Ticks often share a time and a price, and in a bar a second copy changes nothing.
    if (!settings.buildsBars() && isKnown(point, place)) {
      out.duplicate(point);
      return;
    }
    if (place < waiting.size()) {
      out.count(Irregularity.REORDERED);
    }
    waiting.add(place, point);
    clock.accept(point.time());
    Instant newest = waiting.get(waiting.size() - 1).time();
    int most = MOST_WAITING / (2 + settings.covariates().size());
    while (!waiting.isEmpty()
        && (waiting.size() > most
            || Clock.between(waiting.get(0).time(), newest).compareTo(settings.grace()) >= 0)) {
      releaseOldest(out);
    }
  }

  private boolean isKnown(Point point, int place) {
    for (int i = place - 1; i >= 0 && waiting.get(i).time().equals(point.time()); i--) {
      if (waiting.get(i).repeats(point)) {
        return true;
      }
    }
    for (Point earlier : released) {
      if (earlier.repeats(point)) {
        return true;
      }
    }
    return false;
  }

  private void releaseOldest(Outlet out) {
    Point point = waiting.remove(0);
    if (!released.isEmpty() && released.get(0).time().equals(point.time())) {
      out.count(Irregularity.REPEATED_TIME);
      if (released.size() == MOST_REMEMBERED) {
        released.remove(0);
      }
    } else {
      released.clear();
    }
    released.add(point);
    out.release(point);
  }

  /** Rewrites every point that is kept. */
  void replaceAll(UnaryOperator<Point> change) {
    waiting.replaceAll(change);
    released.replaceAll(change);
    suspect = suspect == null ? null : change.apply(suspect);
  }

  void write(Encoder out) {
    clock.write(out);
    for (List<Point> points : List.of(released, waiting)) {
      out.whole(points.size());
      points.forEach(point -> point.write(out));
    }
    Point.writeOptional(suspect, out);
    out.whole(strikes);
  }

  void read(Decoder in, int width) {
    clock.read(in);
    for (List<Point> points : List.of(released, waiting)) {
      for (int left = in.integer(); left > 0; left--) {
        points.add(Point.read(in, width));
      }
    }
    suspect = Point.readOptional(in, width);
    strikes = in.integer();
  }
}
