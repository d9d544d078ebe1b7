package io.specwatch.app.report;

import io.specwatch.app.web.Query;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The orders that the list of series can take, by their names in a query. */
final class SeriesOrder {
  static final String DEFAULT = "alerts";

  private static final String NAME = "name";
  private static final String CHECK = "check:";
  private static final Comparator<Track> BY_NAME =
      Comparator.comparing((Track track) -> track.series, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(track -> track.series)
          .thenComparing(track -> track.layout.monitor);

  private SeriesOrder() {}

  static List<String> names(List<String> checks) {
    return Stream.concat(Stream.of(DEFAULT, NAME), checks.stream().map(CHECK::concat)).toList();
  }

  static List<Track> sort(Stream<Track> tracks, String order) {
    if (order.equals(NAME)) {
      return tracks.sorted(BY_NAME).toList();
    }
    if (!order.equals(DEFAULT) && !order.startsWith(CHECK)) {
      throw new Query.Invalid("sort must be alerts, name or check:NAME, not \"" + order + "\"");
    }
    return tracks
        .map(track -> Rank.of(track, order))
        .sorted(Rank.WORST_FIRST)
        .map(Rank::track)
        .toList();
  }

  private record Rank(Track track, int firing, int episodes, double p) {
    static final Comparator<Rank> WORST_FIRST =
        Comparator.comparingInt((Rank rank) -> -rank.firing)
            .thenComparingInt(rank -> -rank.episodes)
            .thenComparingDouble(Rank::p)
            .thenComparing(Rank::track, BY_NAME);

    static Rank of(Track track, String order) {
      if (order.equals(DEFAULT)) {
        return new Rank(track, track.firing(), track.episodes(), track.evaluated > 0 ? 0 : 1);
      }
      Track.Tally tally = track.find(order.substring(CHECK.length()));
      return tally == null
          ? new Rank(track, 0, 0, Double.NaN)
          : new Rank(track, tally.firing ? 1 : 0, tally.episodes, tally.p);
    }
  }
}
