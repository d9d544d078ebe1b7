package io.specwatch.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.specwatch.app.Version;
import io.specwatch.app.files.ReadSummary;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** The view of a board as a whole: totals, settings, and what was skipped or left out. */
final class Overview {
  private Overview() {}

  static ObjectNode of(Board board) {
    ObjectNode view =
        Json.document().put("version", Version.NUMBER).put("catchingUp", board.behind);
    view.put("rowsAsTime", board.files != null && !board.files.timed());
    board.notes.forEach(view.putArray("notes")::add);
    List<SeriesView.Span> spans =
        board.tracks.all().stream()
            .map(track -> SeriesView.Span.of(board.tracks, track))
            .filter(span -> Double.isFinite(span.from()))
            .toList();
    view.set(
        "from",
        Json.time(spans.stream().mapToDouble(SeriesView.Span::from).min().orElse(Double.NaN)));
    view.set(
        "to", Json.time(spans.stream().mapToDouble(SeriesView.Span::to).max().orElse(Double.NaN)));
    view.set("totals", totals(board));
    checks(board.tracks).forEach(view.putArray("checks")::add);
    view.set("monitors", Json.array(board.monitors, Settings::of));
    view.set("skippedChecks", skippedChecks(board.tracks));
    if (board.files != null) {
      view.set("read", read(board.files).put("unwatched", board.unwatched));
    }
    view.set("rejected", board.rejects.toJson());
    view.set("omitted", omitted(board));
    return view;
  }

  /** The names of the checks of all monitors. */
  static List<String> checks(Tracks tracks) {
    return tracks.layouts().stream()
        .flatMap(layout -> layout.checks.keySet().stream())
        .distinct()
        .toList();
  }

  private static ObjectNode read(ReadSummary files) {
    return Json.object()
        .put("observations", files.observations())
        .put("missing", files.missing())
        .put("titles", files.lines().titles())
        .put("footers", files.lines().footers())
        .put("blank", files.lines().blank());
  }

  private static ObjectNode totals(Board board) {
    Collection<Track> all = board.tracks.all();
    return Json.object()
        .put("monitors", board.tracks.layouts().size())
        .put("series", all.size())
        .put("warmingUp", all.stream().filter(Track::warmingUp).count())
        .put("alerted", all.stream().filter(t -> t.episodes() + t.firing() > 0).count())
        .put("evaluations", sum(all, track -> track.evaluated))
        .put("checksRun", sum(all, track -> track.checksRun))
        .put("failedFits", sum(all, track -> track.failedFits))
        .put("episodes", board.journal.episodeCount())
        .put("firing", sum(all, Track::firing))
        .put("notices", board.journal.noticeCount())
        .put("rejected", board.rejects.count());
  }

  private static long sum(Collection<Track> tracks, ToIntFunction<Track> count) {
    return tracks.stream().mapToLong(count::applyAsInt).sum();
  }

  private static ArrayNode skippedChecks(Tracks tracks) {
    ArrayNode skipped = Json.array();
    for (String check : checks(tracks)) {
      long evaluations = 0;
      int series = 0;
      int most = 0;
      ObjectNode example = Json.object();
      for (Track track : tracks.all()) {
        Track.Tally tally = track.find(check);
        if (tally != null && tally.skipped > 0) {
          evaluations += tally.skipped;
          series++;
          if (tally.skipped > most) {
            most = tally.skipped;
            example.put("monitor", track.layout.monitor).put("series", track.series);
            example.put("reason", tally.skipReason);
          }
        }
      }
      if (series > 0) {
        ObjectNode entry = skipped.addObject().put("check", check);
        entry.put("evaluations", evaluations).put("series", series).set("example", example);
      }
    }
    return skipped;
  }

  private static ArrayNode omitted(Board board) {
    ArrayNode omitted = Json.array();
    long episodes = board.journal.episodeCount();
    if (board.tracks.overflowed()) {
      omitted.add(sentence("Only the first %,d series are shown.", board.tracks.all().size()));
    }
    if (episodes > Journal.MOST_EPISODES) {
      omitted.add(sentence("Only the latest %,d episodes are listed.", Journal.MOST_EPISODES));
    }
    if (episodes > Journal.MOST_EVIDENCE) {
      omitted.add(sentence("Only the latest %,d episodes keep evidence.", Journal.MOST_EVIDENCE));
    }
    if (board.journal.noticeCount() > Journal.MOST_NOTICES) {
      omitted.add(sentence("Only the latest %,d notices are listed.", Journal.MOST_NOTICES));
    }
    return omitted;
  }

  static String sentence(String withCount, int count) {
    return withCount.replace("%,d", String.format(Locale.ROOT, "%,d", count));
  }
}
