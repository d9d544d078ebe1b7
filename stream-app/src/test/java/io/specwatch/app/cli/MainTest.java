package io.specwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.specwatch.app.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "replay",
        "test",
        "inspect",
        "run",
        "feed",
        "alerts",
        "forward",
        "simulate",
        "calibrate"
      })
  void eachCommandHasHelpWithExamples(String command) {
    Outcome outcome = Outcome.of(command, "--help");

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).containsSubsequence("Examples:", "specwatch " + command);
    assertThat(Outcome.of("help", command)).isEqualTo(outcome);
    assertThat(
            Pattern.compile("config/[\\w.-]+\\w")
                .matcher(outcome.out())
                .results()
                .map(m -> Shared.project(m.group())))
        .allMatch(Files::exists);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          repaly a.csv                     | did you mean 'replay'?
          replay                           | FILE
          replay a.csv --windw 5           | did you mean '--window'?
          replay a.csv --window many       | --window: must be a whole number
          replay a.csv --threads 0         | --threads: must be from 1
          replay a.csv -c none.yaml        | none.yaml: there is no such configuration file
          test none.csv                    | none.csv
          test a.csv --check symetry       | did you mean 'symmetry'
          test a.csv --param gamma=1       | --param: gamma: is no parameter
          test a.csv --param beta          | --param: must be NAME=VALUE
          test a.csv --level 5             | --level: must be between 0 and 1
          test a.csv --format xml          | text or json
          forward --to 127.0.0.1:1         | --to
          forward --label series=x         | is set by each alert
          """)
  void badUsageIsExplainedWithoutATrace(String line, String expected) {
    Outcome outcome = Outcome.of(List.of(line.split(" ", -1)).toArray());

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err())
        .startsWith("specwatch: ")
        .contains(expected)
        .doesNotContain("Exception", "\tat ");
  }

  @Test
  void aReplayOutlivesItsReaderAndLoadsNoClassOfKafka(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("a.csv"), Prices.file("A", 400, 0, 400));
    Process replay =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "replay",
                file.toString(),
                "--window=250",
                "--fail-on-alert")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    replay.getInputStream().close();

    assertThat(replay.waitFor()).isEqualTo(3);
    assertThat(folder.resolve("specwatch-out/alerts.jsonl")).isNotEmptyFile();
    assertThat(Files.readAllLines(folder.resolve("classes")))
        .anyMatch(line -> line.contains("HtmlReport"))
        .noneMatch(
            line -> line.matches(".*] (org\\.apache\\.kafka|kafka|org\\.apache\\.logging)\\..*"));
  }
}
