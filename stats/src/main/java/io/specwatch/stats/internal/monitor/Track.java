package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.internal.Words;
import io.specwatch.stats.monitor.Progress;
import io.specwatch.stats.monitor.Transform;
import java.time.Instant;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Transforms a series' ordered values, guards them, and keeps the window that they fill. */
final class Track {
  /** This many empty bars make a gap, such as a night. */
  private static final int GAP_BARS = 10;

  /** However long a market is shut, it moves no more than in about this many bars. */
  private static final int LONGEST_GAP_BARS = 100;

  private final Subject subject;
  private final FeedSettings settings;
  private final Tally tally;
  private final History history;
  private JumpGuard jumps = new JumpGuard();
  private StaleGuard staleness = new StaleGuard();
  private double previous = Double.NaN;

  Track(Subject subject, FeedSettings settings, Tally tally, long firstRow) {
    this.subject = subject;
    this.settings = settings;
    this.tally = tally;
    this.history = new History(settings.window(), settings.covariates().size(), firstRow);
  }

  History history() {
    return history;
  }

  void add(Point point, Output out) {
    tally.see(point.value());
    double before = previous;
    previous = point.value();
    if (Double.isNaN(before) && settings.transform() != Transform.NONE) {
      return;
    }
    if (point.lacksCovariate()) {
      tally.count(Irregularity.MISSING_COVARIATE);
    }
    boolean stale = !Double.isNaN(before) && staleness.isStale(before, point.value());
    double value = settings.transform().apply(before, point.value());
    history.add(
        new Point(point.time(), value, point.covariates()), stale ? Marks.STALE : Marks.NONE);
    if (barsBefore(history.end() - 1) > GAP_BARS) {
      tally.count(Irregularity.GAP);
    }
    if (stale && staleness.deservesNotice()) {
      noticeStale(point, out);
    }
    if (settings.jumpLimit() > 0) {
      guard(out);
    }
    if (settings.step() > 0) {
      report(point.time(), out);
    }
  }

  Due due(Instant time) {
    return new Due(subject, time, history.end(), history.copy(), tally.report());
  }

  private void report(Instant time, Output out) {
    long index = history.end();
    boolean onStep = (index - settings.window()) % settings.step() == 0;
    int have = history.size();
    int need = settings.window();
    if (have == need && onStep) {
      out.due(due(time));
    } else if (have < need && (onStep || have == 1)) {
      out.event(
          new Progress(
              subject.monitor(), subject.series(), time, index, have, need, tally.report()));
    }
  }

  private void guard(Output out) {
    long from = history.end() - 1;
    if (!jumps.isPrimed()) {
      if (history.size() < JumpGuard.PRIMING_ROWS) {
        return;
      }
      from = history.end() - JumpGuard.PRIMING_ROWS;
      jumps.prime(
          LongStream.range(from, history.end())
              .filter(row -> !Marks.isStale(history.mark(row)))
              .mapToDouble(history::value)
              .toArray());
    }
    for (long row = from; row < history.end() && jumps.isPrimed(); row++) {
      judge(row, out);
    }
  }

  private void judge(long row, Output out) {
    double bars = barsBefore(row);
    JumpGuard.Verdict verdict =
        jumps.judge(
            history.value(row),
            Marks.isStale(history.mark(row)),
            bars > GAP_BARS ? Math.sqrt(Math.min(bars, LONGEST_GAP_BARS)) : 1,
            settings);
    if (verdict.kept() < 1) {
      history.mark(row, Marks.keeping(history.mark(row), verdict.kept()));
      tally.count(verdict.opens() ? Irregularity.JUMP : Irregularity.DAMPED);
    }
    if (verdict.opens()) {
      noticeJump(row, verdict, out);
    }
  }

  private double barsBefore(long row) {
    if (!settings.buildsBars() || row == history.first()) {
      return 0;
    }
    return 1e3
        * Clock.between(history.time(row - 1), history.time(row)).toSeconds()
        / (double) settings.barMillis();
  }

  private void noticeJump(long row, JumpGuard.Verdict verdict, Output out) {
    double value = history.value(row);
    double move = settings.transform() == Transform.NONE ? verdict.move() : value;
    String size =
        switch (settings.transform()) {
          case NONE, DIFFERENCE -> Words.number(Math.abs(move));
          case RETURN -> Words.number(100 * Math.abs(move)) + "%";
          case LOG_RETURN -> Words.number(100 * Math.abs(StrictMath.expm1(move))) + "%";
        };
    String text =
        (move > 0 ? "A rise of " : "A fall of ")
            + size
            + " in one step is "
            + Words.number(Math.rint(verdict.deviations()))
            + " times the recent standard deviation: a bad print or a real jump."
            + " It is left out of the fit and the checks.";
    Map<String, Double> figures = Map.of("move", move, "deviations", verdict.deviations());
    out.event(
        subject.notice(Irregularity.JUMP.toString(), history.time(row), row + 1, text, figures));
  }

  private void noticeStale(Point point, Output out) {
    boolean frozen = staleness.step() == 0;
    Irregularity kind = frozen ? Irregularity.FROZEN : Irregularity.STRAIGHT_LINE;
    tally.count(kind);
    String text =
        (frozen
                ? "The value has stood at " + point.value()
                : "The value has moved by the same "
                    + Words.number(staleness.step())
                    + " each step")
            + " for "
            + staleness.run()
            + " observations: the feed may be "
            + (frozen ? "frozen" : "interpolated")
            + ". The stretch is left out of the fit and the checks.";
    Map<String, Double> figures =
        Map.of("value", point.value(), "observations", (double) staleness.run());
    out.event(subject.notice(kind.toString(), point.time(), history.end(), text, figures));
  }

  /** The track under new settings, with as many of its rows as still mean the same and fit. */
  Track under(FeedSettings changed) {
    if (!changed.sameRows(settings)) {
      return new Track(subject, changed, tally, history.end());
    }
    long first = Math.max(history.first(), history.end() - changed.window());
    Track track = new Track(subject, changed, tally, first);
    for (long row = first; row < history.end(); row++) {
      track.history.add(
          history.point(row).renamed(settings.covariates(), changed.covariates()),
          history.mark(row));
    }
    track.jumps = changed.jumpLimit() > 0 ? jumps : track.jumps;
    track.staleness = staleness;
    track.previous = previous;
    return track;
  }

  @Nullable Instant lastTime() {
    return history.size() == 0 ? null : history.time(history.end() - 1);
  }

  /** Everything but the rows. */
  void write(Encoder out) {
    out.real(previous);
    jumps.write(out);
    staleness.write(out);
  }

  void read(Decoder in) {
    previous = in.real();
    jumps.read(in);
    staleness.read(in);
  }
}
