package io.specwatch.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.specwatch.stats.monitor.Notice;
import java.util.Comparator;
import java.util.List;

/** The lists of episodes and of notices. */
final class JournalView {
  private JournalView() {}

  /** Those still firing come first, then the latest. */
  static List<Episode> episodes(Journal journal, Filter filter) {
    return journal.episodes().stream()
        .filter(each -> filter.passes(each.monitor, each.series, each.check, each.summary))
        .sorted(
            Comparator.comparing((Episode each) -> each.resolved != null)
                .thenComparingDouble(each -> -each.start())
                .thenComparing(each -> each.id))
        .toList();
  }

  /** The latest comes first. */
  static List<Notice> notices(Journal journal, Filter filter) {
    return journal.notices().stream()
        .filter(each -> filter.passes(each.monitor(), each.series(), each.kind(), each.summary()))
        .sorted(Comparator.comparing(Notice::time).reversed())
        .toList();
  }

  static JsonNode of(Episode episode) {
    ObjectNode view =
        Json.object()
            .put("id", episode.id)
            .put("monitor", episode.monitor)
            .put("series", episode.series)
            .put("check", episode.check)
            .put("summary", episode.summary);
    view.set("p", Json.number(episode.p, 4));
    view.set("fired", Json.time(episode.fired));
    view.set("resolved", Json.time(episode.resolved));
    if (episode.fired != null && episode.resolved != null) {
      view.put("observations", episode.resolvedIndex - episode.firedIndex)
          .put("ending", episode.ending);
    }
    if (episode.evidence != null) {
      view.putRawValue("evidence", new RawValue(episode.evidence));
    }
    return view;
  }

  static JsonNode of(Notice notice) {
    return Json.object()
        .put("monitor", notice.monitor())
        .put("series", notice.series())
        .put("kind", notice.kind())
        .put("summary", notice.summary())
        .set("time", Json.time(notice.time()));
  }
}
