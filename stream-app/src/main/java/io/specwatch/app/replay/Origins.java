package io.specwatch.app.replay;

import io.specwatch.app.events.Rejected;
import io.specwatch.app.files.Origin;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.Rejection;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets a monitor's rejection name its line. That is mostly the row just given, but a date far ahead
 * is rejected only once later rows have contradicted it.
 */
final class Origins {
  private static final int MOST_REMEMBERED = 8;

  record Place(Instant time, Origin origin) {}

  /** A row, with the last few that were followed by an earlier date. */
  record Row(Place place, List<Place> overtaken) {
    Rejected locate(Rejection rejection) {
      String origin =
          Stream.concat(Stream.of(place), overtaken.stream())
              .filter(row -> row.time().equals(rejection.time()))
              .map(row -> row.origin().toString())
              .findFirst()
              .orElse("before " + place.origin());
      return Rejected.of(rejection, origin);
    }
  }

  private Row latest = new Row(new Place(Instant.MIN, new Origin("", 0)), List.of());

  Row add(Observation observation, Origin origin) {
    List<Place> overtaken = latest.overtaken();
    if (observation.time().isBefore(latest.place().time())) {
      overtaken =
          Stream.concat(Stream.of(latest.place()), overtaken.stream())
              .limit(MOST_REMEMBERED)
              .toList();
    }
    latest = new Row(new Place(observation.time(), origin), overtaken);
    return latest;
  }

  Row latest() {
    return latest;
  }
}
