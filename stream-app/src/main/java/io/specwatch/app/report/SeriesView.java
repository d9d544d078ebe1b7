package io.specwatch.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.specwatch.stats.monitor.Notice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A series' line in the overview, and its history. */
final class SeriesView {
  private static final int VALUE_DIGITS = 6;
  private static final int CELL_ROWS = 64;

  private final Tracks tracks;
  private final Map<String, List<Episode>> episodes;
  private final Map<String, List<Notice>> notices;

  SeriesView(Tracks tracks, Journal journal) {
    this.tracks = tracks;
    episodes = journal.episodes().stream().collect(Collectors.groupingBy(each -> each.series));
    notices = journal.notices().stream().collect(Collectors.groupingBy(Notice::series));
  }

  /** The times of the first and the last of a series' data; not finite if there are none. */
  record Span(double from, double to) {
    static Span of(Tracks tracks, Track track) {
      double to = Math.max(track.lastResult, track.lastProgress);
      Trace trace = tracks.trace(track.series);
      Strip values = tracks.values(track.series);
      return trace == null || values == null || values.rows() == 0
          ? new Span(track.first, to)
          : new Span(trace.first(), Math.max(to, values.get(values.rows() - 1, Strip.TIME)));
    }
  }

  JsonNode summary(Track track) {
    ObjectNode view =
        Json.object()
            .put("monitor", track.layout.monitor)
            .put("series", track.series)
            .put("index", track.index)
            .put("evaluations", track.evaluated)
            .put("notices", track.notices);
    Span span = Span.of(tracks, track);
    view.set("from", Json.time(span.from()));
    view.set("to", Json.time(span.to()));
    view.set("firstEvaluation", Json.time(track.firstResult));
    Trace trace = tracks.trace(track.series);
    if (trace != null) {
      view.put("values", trace.count());
    }
    if (track.warmingUp()) {
      view.putObject("warmUp").put("have", track.have).put("need", track.need);
    }
    if (track.evaluated > 0) {
      view.putObject("fit")
          .put("status", track.fit.name().toLowerCase(Locale.ROOT))
          .put("failed", track.failedFits)
          .put("failedReason", track.failure)
          .put("boundary", track.boundaryFits)
          .put("boundaryReason", track.boundary);
    }
    new TreeMap<>(track.counts).forEach(view.putObject("counts")::put);
    ArrayNode checks = view.putArray("checks");
    for (String name : track.layout.checks.keySet()) {
      Track.Tally tally = track.find(name);
      if (tally != null) {
        checks.add(check(track, name, tally));
      }
    }
    return view;
  }

  /** With at most about so many rows of data and of evaluations. */
  ObjectNode history(Track track, int dataRows, int evaluationRows) {
    ObjectNode view = Json.document();
    view.set("data", data(track, dataRows));
    view.set("evaluations", evaluations(track.layout, track.evaluations.thinned(evaluationRows)));
    ArrayNode marks = view.putArray("notices");
    notices.getOrDefault(track.series, List.of()).stream()
        .filter(each -> each.monitor().equals(track.layout.monitor))
        .forEach(
            each -> marks.addObject().put("kind", each.kind()).set("time", Json.time(each.time())));
    return view;
  }

  private ObjectNode check(Track track, String name, Track.Tally tally) {
    ObjectNode view =
        Json.object().put("name", name).put("firing", tally.firing).put("episodes", tally.episodes);
    view.set("p", Json.number(tally.p, 4));
    if (tally.skipped > 0) {
      view.put("skipped", tally.skipped).put("skippedReason", tally.skipReason);
      view.set("skippedPeriods", skippedPeriods(track, tally.column));
    }
    ArrayNode periods = view.putArray("periods");
    episodes.getOrDefault(track.series, List.of()).stream()
        .filter(each -> each.monitor.equals(track.layout.monitor) && each.check.equals(name))
        .sorted(Comparator.comparingDouble(Episode::start))
        .forEach(
            each -> periods.addArray().add(Json.time(each.start())).add(Json.time(each.resolved)));
    return view;
  }

  /** Where the check did not run, as finely as a cell of the overview can show. */
  private static ArrayNode skippedPeriods(Track track, int column) {
    ArrayNode periods = Json.array();
    Strip strip = track.evaluations.thinned(CELL_ROWS);
    for (int row = 0; column != Layout.NONE && row < strip.rows(); row++) {
      int first = row;
      while (row < strip.rows() && Double.isNaN(strip.get(row, column))) {
        row++;
      }
      if (row > first) {
        periods
            .addArray()
            .add(Json.time(first == 0 ? track.firstResult : strip.get(first - 1, Strip.TIME)))
            .add(Json.time(row == strip.rows() ? Double.NaN : strip.get(row - 1, Strip.TIME)));
      }
    }
    return periods;
  }

  private ObjectNode data(Track track, int rows) {
    Strip read = tracks.values(track.series);
    Strip strip = (read != null ? read : fromEvents(track)).thinned(rows);
    ObjectNode view =
        Json.object().put("source", read != null ? "rows" : "events").put("stride", strip.stride());
    view.set("time", Json.times(strip.column(Strip.TIME)));
    view.set("value", Json.line(strip.column(Strip.VALUE), VALUE_DIGITS));
    if (read == null || strip.stride() > 1) {
      view.set("low", Json.line(strip.column(Strip.LOW), VALUE_DIGITS));
      view.set("high", Json.line(strip.column(Strip.HIGH), VALUE_DIGITS));
    }
    return view;
  }

  /** The data as the progress events and the results summarise them, in order of time. */
  private static Strip fromEvents(Track track) {
    Strip joined = new Strip(Strip.DATA);
    int early = 0;
    int late = 0;
    Strip warmUp = track.warmUp;
    Strip results = track.evaluations;
    while (early < warmUp.rows() || late < results.rows()) {
      boolean warm =
          late == results.rows()
              || (early < warmUp.rows()
                  && warmUp.get(early, Strip.TIME) <= results.get(late, Strip.TIME));
      Strip from = warm ? warmUp : results;
      int row = warm ? early++ : late++;
      joined.add(
          from.get(row, Strip.TIME),
          from.get(row, Strip.LOW),
          from.get(row, Strip.HIGH),
          from.get(row, Strip.VALUE),
          Integer.MAX_VALUE);
    }
    return joined;
  }

  private static ObjectNode evaluations(Layout layout, Strip strip) {
    ObjectNode view = Json.object().put("stride", strip.stride());
    view.set("time", Json.times(strip.column(Strip.TIME)));
    view.set("threshold", Json.numbers(strip.column(Layout.THRESHOLD), 4));
    ArrayNode checks = view.putArray("checks");
    layout.checks.forEach(
        (name, column) ->
            checks.addObject().put("name", name).set("p", Json.numbers(strip.column(column), 4)));
    ArrayNode parameters = view.putArray("parameters");
    layout.parameters.forEach(
        (name, column) -> {
          double[] values = strip.column(column);
          if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            parameters.addObject().put("name", name).set("value", Json.line(values, 4));
          }
        });
    return view;
  }
}
