package io.specwatch.app.report;

import io.specwatch.stats.monitor.Alert;
import io.specwatch.stats.monitor.DataSummary;
import io.specwatch.stats.monitor.Progress;
import io.specwatch.stats.monitor.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of one series under one monitor. */
final class Track {
  private static final int MOST_WARM_UP_ROWS = 64;

  /** One check's record on the series. */
  static final class Tally {
    final int column;

    /** Of the latest evaluation; NaN if the check was skipped then. */
    double p = Double.NaN;

    boolean firing;
    int episodes;
    int skipped;
    @Nullable String skipReason;

    private Tally(int column) {
      this.column = column;
    }
  }

  final Layout layout;
  final String series;
  final List<Tally> tallies = new ArrayList<>(0);
  Strip warmUp = new Strip(Strip.DATA);
  Strip evaluations;
  Map<String, Long> counts = Map.of();
  double first = Double.NaN;
  double firstResult = Double.NaN;
  double lastResult = Double.NEGATIVE_INFINITY;
  double lastProgress = Double.NEGATIVE_INFINITY;
  long index;
  int have;
  int need;
  int evaluated;
  int checksRun;
  int notices;
  int failedFits;
  int boundaryFits;
  Result.ModelResult.Status fit = Result.ModelResult.Status.OK;
  @Nullable String failure;
  @Nullable String boundary;

  Track(Layout layout, String series) {
    this.layout = layout;
    this.series = series;
    this.evaluations = new Strip(layout.merges);
  }

  boolean warmingUp() {
    return evaluated == 0 || lastProgress > lastResult;
  }

  int firing() {
    return (int) tallies.stream().filter(tally -> tally.firing).count();
  }

  int episodes() {
    return tallies.stream().mapToInt(tally -> tally.episodes).sum();
  }

  @Nullable Tally find(String check) {
    int column = layout.checks.getOrDefault(check, Layout.NONE);
    for (Tally tally : tallies) {
      if (tally.column == column) {
        return tally;
      }
    }
    return null;
  }

  void accept(Progress progress, int capacity) {
    double time = Strip.seconds(progress.time());
    if (time < lastProgress) {
      warmUp = new Strip(Strip.DATA);
    }
    lastProgress = time;
    have = progress.have();
    need = progress.need();
    add(warmUp, time, progress.data(), Math.min(capacity, MOST_WARM_UP_ROWS));
    // Topics are read in no fixed order: old progress may arrive after the results.
    if (warmingUp()) {
      index = progress.index();
      counts = Map.copyOf(progress.data().counts());
    }
  }

  void accept(Result result, int capacity) {
    double time = Strip.seconds(result.time());
    if (time < lastResult) {
      // The service was reset and its history fed again; a chart needs rising times.
      evaluations = new Strip(layout.merges);
    }
    if (evaluations.rows() == 0) {
      firstResult = time;
    }
    lastResult = time;
    evaluated++;
    if (!warmingUp()) {
      index = result.index();
      counts = Map.copyOf(result.data().counts());
    }
    result.checks().forEach(check -> layout.check(check.name()));
    result.model().parameters().keySet().forEach(layout::parameter);
    add(evaluations, time, result.data(), capacity);
    record(result.model());
    result.checks().forEach(this::record);
  }

  void accept(Alert alert, boolean newEpisode) {
    Tally tally = tally(alert.check());
    tally.firing = alert.state() == Alert.State.FIRING;
    if (newEpisode) {
      tally.episodes++;
    }
  }

  void thinTo(int capacity) {
    warmUp.thinTo(capacity);
    evaluations.thinTo(capacity);
  }

  private void add(Strip strip, double time, DataSummary data, int capacity) {
    first = Strip.Merge.MIN.of(first, time);
    strip.add(time, data.low(), data.high(), data.value(), capacity);
  }

  private void record(Result.ModelResult model) {
    fit = model.status();
    if (fit == Result.ModelResult.Status.FAILED) {
      failedFits++;
      failure = model.reason();
    } else if (fit == Result.ModelResult.Status.BOUNDARY) {
      boundaryFits++;
      boundary = model.reason();
    }
    model.parameters().forEach((name, value) -> put(layout.parameter(name), value));
  }

  private void record(Result.CheckResult check) {
    Tally tally = tally(check.name());
    if (check instanceof Result.Tested tested) {
      checksRun++;
      tally.p = tested.p();
      put(tally.column, tested.p());
      put(Layout.THRESHOLD, tested.threshold());
    } else if (check instanceof Result.Skipped skipped) {
      tally.p = Double.NaN;
      tally.skipped++;
      tally.skipReason = skipped.reason();
    }
    // Alerts decide once there are any; before that, a result may know of one that has expired
    // from its topic.
    if (tally.episodes == 0) {
      tally.firing = check.firing();
    }
  }

  private void put(int column, double value) {
    if (column != Layout.NONE) {
      evaluations.put(column, value);
    }
  }

  private Tally tally(String check) {
    int column = layout.check(check);
    Tally tally = find(check);
    if (tally == null) {
      tally = new Tally(column);
      tallies.add(tally);
    }
    return tally;
  }
}
