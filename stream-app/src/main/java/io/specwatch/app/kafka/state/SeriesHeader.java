package io.specwatch.app.kafka.state;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the service knows of a series without opening its monitors' state. It seldom changes.
 *
 * @param seen a time by which the series had last had a record, in epoch milliseconds; 0 if series
 *     did not expire when it was written
 * @param standings one for each monitor that has state
 */
public record SeriesHeader(long seen, List<Standing> standings) {

  /**
   * Where a series stands with one monitor.
   *
   * @param firing the checks with an open alert
   * @param warmingUntil while the monitor takes history only, when to give up on its end; else 0
   */
  public record Standing(String monitor, List<String> firing, long warmingUntil) {}

  byte[] toBytes() {
    Packer out = new Packer().number(seen).number(standings.size());
    for (Standing standing : standings) {
      out.text(standing.monitor()).number(standing.firing().size());
      standing.firing().forEach(out::text);
      out.number(standing.warmingUntil());
    }
    return out.toBytes();
  }

  static SeriesHeader of(String series, byte[] bytes) {
    try {
      Unpacker in = new Unpacker(bytes);
      long seen = in.number();
      List<Standing> standings = new ArrayList<>();
      for (int left = in.count(); left > 0; left--) {
        String monitor = in.text();
        List<String> firing = Stream.generate(in::text).limit(in.count()).toList();
        standings.add(new Standing(monitor, firing, in.number()));
      }
      return new SeriesHeader(seen, standings);
    } catch (RuntimeException e) {
      throw new UnreadableState("the header of series " + series + " is damaged", e);
    }
  }
}
