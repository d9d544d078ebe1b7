package io.specwatch.app.events;

import io.specwatch.app.Shared;
import io.specwatch.stats.monitor.Alert;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;

/** Events as schema 1 stored them. They stay as they are when the format moves on. */
public final class Fixtures {
  private Fixtures() {}

  static List<String> lines(String kind) {
    try {
      return Files.readAllLines(
          Shared.project("stream-app/src/test/resources/events-1/" + kind + ".jsonl"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One end of a symmetry episode of the monitor fx. */
  public static Alert alert(String series, Alert.State state) {
    Alert a =
        (Alert)
            EventJson.read(
                lines("alert")
                    .get(state == Alert.State.FIRING ? 0 : 1)
                    .getBytes(StandardCharsets.UTF_8));
    return new Alert(
        a.id(),
        state,
        a.monitor(),
        series,
        a.check(),
        a.time(),
        a.index(),
        a.p(),
        a.summary(),
        a.evidence());
  }
}
