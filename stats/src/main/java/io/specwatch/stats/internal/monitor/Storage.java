package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.StateParts;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Saves a series, and brings a saved one into line with today's settings. */
public final class Storage {
  private Storage() {}

  public static void save(Series series, StateParts parts) {
    if (!series.journal.snapshotNeeded()) {
      series.journal.append(series.feed.received(), parts);
      return;
    }
    if (series.savedWindow > series.plan.feed.window()) {
      Chunks.shrink(series.savedWindow, series.plan.feed.window(), parts);
    }
    series.savedWindow = series.plan.feed.window();
    Snapshot.write(series, parts);
  }

  /** The series as last saved; adds to {@code events} what the changes of settings cause. */
  public static Series restore(Plan plan, String name, StateParts parts, List<Event> events) {
    byte[] header = parts.get(Snapshot.HEADER);
    if (header == null) {
      return new Series(plan, name);
    }
    Snapshot saved = Snapshot.read(new Subject(plan.spec.name(), name), header, parts);
    Series series = new Series(plan, saved);
    FeedSettings old = saved.feed().settings();
    series.savedWindow = old.window();
    Instant time = saved.feed().time();
    long index = series.index();
    boolean sameRows = old.sameRows(plan.feed);
    boolean sameModel = saved.model().equals(plan.modelDefinition());
    if (!sameRows) {
      String text = "The transform or sample-every has changed, so the window is filled afresh.";
      events.add(saved.subject().notice("reconfigured", time, index, text, Map.of()));
    }
    if (!sameRows || !sameModel) {
      String why = sameRows ? "the model has changed" : "the transform or sample-every has changed";
      events.addAll(series.episodes.close((check, definition) -> true, time, index, why));
      series.calibration.forget();
    }
    events.addAll(
        series.episodes.close(
            (check, definition) -> !has(plan, check, definition),
            time,
            index,
            "the check was changed or removed"));
    if (!old.equals(plan.feed)) {
      series.feed.change(plan.feed);
    }
    if (!old.equals(plan.feed) || !sameModel || !events.isEmpty()) {
      series.journal.needSnapshot();
    }
    return series;
  }

  /** Resolves the open alerts of a saved series, and deletes it. */
  public static List<Event> retire(String monitor, String name, StateParts parts, String why) {
    byte[] header = parts.get(Snapshot.HEADER);
    if (header == null) {
      return List.of();
    }
    Snapshot saved = Snapshot.read(new Subject(monitor, name), header, parts);
    Feed feed = saved.feed();
    Journal.delete(parts);
    Chunks.shrink(feed.settings().window(), 0, parts);
    parts.delete(Snapshot.HEADER);
    return List.copyOf(
        saved.episodes().close((check, unused) -> true, feed.time(), feed.history().end(), why));
  }

  private static boolean has(Plan plan, String name, String definition) {
    return plan.checks.stream()
        .anyMatch(check -> check.name().equals(name) && check.definition().equals(definition));
  }
}
