package io.specwatch.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.specwatch.app.Shared;
import io.specwatch.app.events.EventJson;
import io.specwatch.app.events.Schemas;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.MonitorSpec;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.Progress;
import io.specwatch.stats.monitor.Result;
import io.specwatch.stats.monitor.SeriesState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  @TempDir Path folder;

  /** An episode of skew, a bad print, and five rows that cannot be used. */
  private static List<String> troubled() {
    List<String> lines = Prices.file("A", 1500, 300, 700);
    lines.set(1400, lines.get(1400).replaceFirst("[^,]*$", "9999"));
    lines.set(399, lines.get(399).replaceFirst("[^,]*$", "-1"));
    lines.set(409, lines.get(409).replaceFirst("[^,]*$", "1.2.3"));
    lines.set(419, lines.get(419).replaceFirst("[^,]*$", ""));
    lines.set(429, lines.get(429).replaceFirst("^....", "2090"));
    lines.set(439, lines.get(10));
    lines.addAll(Prices.rows("other", 20, 0, 0));
    return lines;
  }

  @Test
  void resultsAreThoseOfTheMonitorFunction() throws IOException {
    Monitor monitor = Monitor.of(MonitorSpec.named("default").withWindow(250));
    SeriesState state = monitor.start("A");
    List<Event> events = new ArrayList<>();
    for (String row : Prices.rows("A", 500, 0, 0)) {
      String[] cells = row.split(",", -1);
      Instant time = Instant.parse(cells[0] + "T00:00:00Z");
      events.addAll(monitor.observe(state, new Observation(time, Double.parseDouble(cells[2]))));
    }

    Outcome outcome = replay(Prices.file("A", 500, 0, 0), "--window", 250, "--fail-on-alert");

    assertThat(outcome.code()).isZero();
    assertThat(lines("results.jsonl")).hasSize(5).isEqualTo(json(events, Result.class));
    assertThat(lines("alerts.jsonl")).isEmpty();
    Schemas.assertFit("progress", json(events, Progress.class));
  }

  @Test
  void everyFileFitsItsSchemaAndEveryRowIsAccountedFor() throws IOException {
    Outcome outcome = replay(troubled(), "--window", 250, "--series", "A", "--fail-on-alert");

    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out())
        .contains("A  FIRING  symmetry", "A  resolved  symmetry", "notice  jump");
    Schemas.assertFit("result", lines("results.jsonl"));
    Schemas.assertFit("alert", lines("alerts.jsonl"));
    Schemas.assertFit("notice", lines("notices.jsonl"));
    Schemas.assertFit("rejected", lines("rejected.jsonl"));
    Schemas.assertFit("summary", List.of(String.join("\n", lines("summary.json"))));
    assertThat(lines("rejected.jsonl"))
        .map(
            line ->
                EventJson.readRejected(line.getBytes(UTF_8)).origin().replaceFirst(".*\\.csv:", ""))
        .containsExactly("400", "410", "420", "430", "440");
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    assertThat(
            Stream.of("/input/rows", "/input/unwatched", "/rejected", "/series/0/index")
                .map(path -> summary.at(path).asInt()))
        .containsExactly(1520, 20, 5, 1500 - 5 - 1);
    assertThat(folder.resolve("out").toFile().list()).hasSize(6).contains("report.html");
  }

  @Test
  void theNumberOfThreadsChangesNothing() throws IOException {
    List<Object> seen = new ArrayList<>();
    for (int threads : List.of(1, 4)) {
      seen.add(
          List.of(
              replay(troubled(), "--window", 250, "--threads", threads),
              lines("results.jsonl"),
              lines("alerts.jsonl"),
              lines("rejected.jsonl"),
              lines("summary.json")));
    }

    assertThat(seen.get(1)).isEqualTo(seen.get(0));
  }

  @Test
  void aShortSeriesGetsAdvice() throws IOException {
    Outcome outcome = replay(Prices.file("A", 501, 0, 0));

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .contains("500 of the 1,000 observations", "--window 250", "specwatch test");
  }

  @Test
  void returnsAreNotTakenForPricesAndTheLastOutputSurvives() throws IOException {
    replay(Prices.file("A", 300, 0, 0), "--window", 250);
    List<String> before = lines("results.jsonl");

    Outcome outcome =
        replay(Files.readAllLines(Shared.project("stats/src/test/resources/reference/sample.csv")));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("looks like returns", "--transform none");
    assertThat(lines("results.jsonl")).isNotEmpty().isEqualTo(before);
    assertThat(folder.resolve("out").toFile().list()).hasSize(6);
  }

  @Test
  void aPatternThatMatchesNothingIsRefusedWithTheNames() throws IOException {
    Outcome outcome = replay(Prices.file("EURUSD", 10, 0, 0), "--series", "eurusd");

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("no monitor watches any of these series: EURUSD");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void seriesBeyondTheLimitAreRejectedAsInProduction() throws IOException {
    Path config = Files.writeString(folder.resolve("c.yaml"), "limits: {max-series: 1}");
    List<String> lines = Prices.file("A", 10, 0, 0);
    lines.addAll(Prices.rows("B", 7, 0, 0));

    assertThat(replay(lines, "-c", config).out()).contains("7 values (series-limit)");
  }

  @Test
  void theLeverageEffectOfTheSp500RejectsGarchFarMoreThanGjr() throws IOException {
    Path file = Shared.file("data/series/sp500-daily-2000-2020.csv");
    List<Integer> rejected = new ArrayList<>();
    for (String variance : List.of("garch(1,1)", "gjr(1,1)")) {
      Outcome outcome =
          Outcome.of(
              "replay",
              file,
              "--out",
              folder,
              "--check",
              "volatility",
              "--variance",
              variance,
              "--format",
              "json");
      rejected.add(
          new ObjectMapper().readTree(outcome.out()).at("/series/0/checks/0/rejected").asInt(-1));
    }

    assertThat(rejected.get(0)).isGreaterThan(40);
    assertThat(rejected.get(1)).isBetween(0, rejected.get(0) / 3);
  }

  private Outcome replay(List<String> lines, Object... flags) throws IOException {
    Path file = Files.write(folder.resolve("prices.csv"), lines);
    Stream<Object> command = Stream.of("replay", file, "--out", folder.resolve("out"));
    return Outcome.of(Stream.concat(command, Stream.of(flags)).toArray());
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(name));
  }

  private static List<String> json(List<Event> events, Class<?> kind) {
    return events.stream()
        .filter(kind::isInstance)
        .map(e -> new String(EventJson.write(e), UTF_8))
        .toList();
  }
}
