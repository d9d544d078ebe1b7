package io.specwatch.stats.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Every format that a release has written must open in all later ones. A fixture has a part a line,
 * as its number and Base64, and is never written again.
 */
class StateFixtureTest {
  static final MonitorSpec SPEC = Mess.spec(true, 30);
  static final List<Observation> FEED = Mess.feed(1200, 1);

  /** Where the fixture was saved: with an open alert, an open bar, held ticks and a journal. */
  static final int SAVED = 560;

  @Test
  void formatOneOpensWhole() throws IOException, URISyntaxException {
    MemoryParts parts = new MemoryParts();
    Path fixture = Path.of(StateFixtureTest.class.getResource("/state/format-1.txt").toURI());
    for (String line : Files.readAllLines(fixture)) {
      String[] fields = line.split(" ", -1);
      parts.put(Integer.parseInt(fields[0]), Base64.getDecoder().decode(fields[1]));
    }
    Driver restored = new Driver(SPEC, parts);
    Driver whole = new Driver(SPEC).feed(FEED.subList(0, SAVED));
    assertThat(restored.events).isEmpty();
    assertThat(restored.state.firing()).containsExactly("independence");
    assertThat(restored.state.received()).isEqualTo(SAVED);
    assertThat(restored.state.index()).isEqualTo(whole.state.index());
    assertThat(restored.state.held()).isEqualTo(whole.state.held());
    assertThat(restored.state.counts()).isEqualTo(whole.state.counts());

    whole.events.clear();
    List<Result> expected = whole.feed(FEED.subList(SAVED, FEED.size())).all(Result.class);
    List<Result> results = restored.feed(FEED.subList(SAVED, FEED.size())).all(Result.class);
    assertThat(results).hasSameSizeAs(expected).isNotEmpty();
    for (int i = 0; i < results.size(); i++) {
      assertThat(results.get(i).data()).isEqualTo(expected.get(i).data());
      assertThat(restored.fits().get(i).get("phi1"))
          .isCloseTo(whole.fits().get(i).get("phi1"), within(1e-6));
    }
  }
}
