package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Alert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** The open alerts of a series, by check, and the rule that ends them. */
final class Episodes {
  /** An alert resolves after {@link #CALM_EVALUATIONS} p-values in a row above this. */
  private static final double CALM = 0.05;

  private static final int CALM_EVALUATIONS = 2;

  private record Episode(String id, String definition, long since, double p, int calm) {}

  private final Subject subject;
  private final Map<String, Episode> open = new TreeMap<>();

  Episodes(Subject subject) {
    this.subject = subject;
  }

  boolean isOpen(String check) {
    return open.containsKey(check);
  }

  List<String> checks() {
    return List.copyOf(open.keySet());
  }

  /** Opens an episode and returns its id. */
  String begin(Plan.Named check, Due due, double p) {
    String id = subject.id("alert " + check.name(), due.index(), due.time());
    open.put(check.name(), new Episode(id, check.definition(), due.index(), p, 0));
    return id;
  }

  /** Takes the next p-value of a check, and gives the resolution if that ends its episode. */
  Optional<Alert> follow(String check, Due due, double p, boolean rejected) {
    Episode was = open.get(check);
    if (was == null) {
      return Optional.empty();
    }
    int calm = p > CALM && !rejected ? was.calm() + 1 : 0;
    Episode now = new Episode(was.id(), was.definition(), was.since(), p, calm);
    if (calm < CALM_EVALUATIONS) {
      open.put(check, now);
      return Optional.empty();
    }
    String summary =
        "The "
            + check
            + " check no longer rejects the model, "
            + (due.index() - was.since())
            + " observations after the alert began.";
    return Optional.of(end(check, now, due.time(), due.index(), summary));
  }

  /** Ends the episodes that {@code which} picks by name and definition, with no verdict. */
  List<Alert> close(BiPredicate<String, String> which, Instant time, long index, String why) {
    List<Alert> resolved = new ArrayList<>();
    new TreeMap<>(open)
        .forEach(
            (check, episode) -> {
              if (which.test(check, episode.definition())) {
                String summary = "Closed without a new test, because " + why + ".";
                resolved.add(end(check, episode, time, index, summary));
              }
            });
    return resolved;
  }

  private Alert end(String check, Episode episode, Instant time, long index, String summary) {
    open.remove(check);
    return new Alert(
        episode.id(),
        Alert.State.RESOLVED,
        subject.monitor(),
        subject.series(),
        check,
        time,
        index,
        episode.p(),
        summary,
        null);
  }

  void write(Encoder out) {
    out.whole(open.size());
    open.forEach(
        (check, e) ->
            out.text(check)
                .text(e.id())
                .text(e.definition())
                .whole(e.since())
                .real(e.p())
                .whole(e.calm()));
  }

  void read(Decoder in) {
    for (int left = in.integer(); left > 0; left--) {
      open.put(in.text(), new Episode(in.text(), in.text(), in.whole(), in.real(), in.integer()));
    }
  }
}
