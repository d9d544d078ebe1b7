package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Rejection;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The way from a series' raw observations to its window: validity, order, bars, then the track. */
final class Feed {
  private final Subject subject;
  private final Order order = new Order();
  private final Tally tally = new Tally();
  private FeedSettings settings;
  private Track track;
  private long received;

  /** The last tick of the bar that is still open. */
  private @Nullable Point bar;

  Feed(Subject subject, FeedSettings settings, long firstRow) {
    this.subject = subject;
    this.settings = settings;
    this.track = new Track(subject, settings, tally, firstRow);
  }

  void accept(Point point, Output out) {
    received++;
    Passage passage = new Passage(out);
    if (passage.isUsable(point)) {
      order.offer(point, settings, passage);
    }
  }

  /** Ends a finite series: takes in all that is held, and returns the window. */
  Due finish(Output out) {
    order.flush(settings, new Passage(out));
    if (bar != null) {
      track.add(bar, out);
      bar = null;
    }
    return track.due(time());
  }

  void change(FeedSettings changed) {
    FeedSettings old = settings;
    order.replaceAll(point -> point.renamed(old.covariates(), changed.covariates()));
    bar = bar == null ? null : bar.renamed(old.covariates(), changed.covariates());
    if (bar != null && !changed.sameRows(old)) {
      tally.count(Irregularity.MERGED);
      bar = null;
    }
    track = track.under(changed);
    settings = changed;
  }

  FeedSettings settings() {
    return settings;
  }

  History history() {
    return track.history();
  }

  /** The time of the newest row. */
  Instant time() {
    return Objects.requireNonNullElse(track.lastTime(), Instant.EPOCH);
  }

  long received() {
    return received;
  }

  int held() {
    return order.held() + (bar == null ? 0 : 1);
  }

  Map<String, Long> counts() {
    return tally.counts();
  }

  /** Everything but the settings and the rows. */
  void write(Encoder out) {
    out.whole(received);
    order.write(out);
    Point.writeOptional(bar, out);
    tally.write(out);
    track.write(out);
  }

  void read(Decoder in) {
    received = in.whole();
    order.read(in, settings.covariates().size());
    bar = Point.readOptional(in, settings.covariates().size());
    tally.read(in);
    track.read(in);
  }

  /** One observation's way through, with the words for each refusal. */
  private final class Passage implements Order.Outlet {
    private final Output out;

    Passage(Output out) {
      this.out = out;
    }

    boolean isUsable(Point point) {
      double value = point.value();
      boolean ratios = settings.transform().needsPositiveValues();
      if (Double.isNaN(value)) {
        reject(point, Irregularity.MISSING_VALUE, "the value is missing");
      } else if (value <= 0 && ratios) {
        reject(
            point,
            Irregularity.NON_POSITIVE,
            "a "
                + settings.transform()
                + " needs a value above zero, not "
                + value
                + "; for returns, spreads or rates, set transform to none or difference");
      } else if (value <= 0 && settings.positiveLevels()) {
        reject(
            point,
            Irregularity.NON_POSITIVE,
            "the model's variance needs a rate above zero, not "
                + value
                + "; for rates that reach zero, set variance to constant or garch(1,1)");
      } else if (Math.abs(value) > Point.LARGEST || (ratios && value < 1 / Point.LARGEST)) {
        reject(point, Irregularity.OUT_OF_RANGE, "the value " + value + " is too extreme to use");
      } else {
        return true;
      }
      return false;
    }

    @Override
    public void release(Point point) {
      // A point may have been held since before a change of settings.
      if (!isUsable(point)) {
        return;
      }
      Point open = bar;
      if (!settings.buildsBars()) {
        track.add(point, out);
      } else if (open != null && interval(open) == interval(point)) {
        count(Irregularity.MERGED);
        bar = point.filledFrom(open);
      } else {
        bar = point;
        if (open != null) {
          track.add(open, out);
        }
      }
    }

    private long interval(Point point) {
      Instant time = point.time();
      long millis = 1000 * time.getEpochSecond() + time.getNano() / 1_000_000;
      return Math.floorDiv(millis, settings.barMillis());
    }

    @Override
    public void late(Point point, Instant newest) {
      if (history().has(point.time())) {
        reject(point, Irregularity.DUPLICATE, "the series already has a value at " + point.time());
        return;
      }
      reject(
          point,
          Irregularity.LATE,
          "the value at "
              + point.time()
              + " came after the one at "
              + newest
              + "; if it is no repeat, a longer grace would put it in its place");
    }

    @Override
    public void duplicate(Point point) {
      if (settings.buildsBars()) {
        count(Irregularity.MERGED);
        return;
      }
      reject(
          point,
          Irregularity.DUPLICATE,
          "the series already has the value "
              + point.value()
              + " at "
              + point.time()
              + "; if these are ticks, set sample-every");
    }

    @Override
    public void future(Point point, Instant feedTime) {
      reject(
          point,
          Irregularity.FUTURE,
          "an earlier record, with the value "
              + point.value()
              + ", is dated "
              + point.time()
              + ", but the series has gone on at "
              + feedTime);
    }

    @Override
    public void clockReset(Instant from, Instant to) {
      count(Irregularity.CLOCK_RESET);
      String text =
          "The series had reached "
              + from
              + ", but its records go on at "
              + to
              + ". It follows them.";
      out.event(
          subject.notice(Irregularity.CLOCK_RESET.toString(), to, history().end(), text, Map.of()));
    }

    @Override
    public void count(Irregularity kind) {
      tally.count(kind);
    }

    private void reject(Point point, Irregularity reason, String message) {
      count(reason);
      out.event(
          new Rejection(
              subject.monitor(), subject.series(), point.time(), reason.toString(), message));
    }
  }
}
