package io.specwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.specwatch.stats.model.Model;
import io.specwatch.stats.model.Shocks;
import io.specwatch.stats.model.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
  private static final String SMALL =
      "calibrate --window 200 --variance constant --check lags,symmetry --false-alarm-every 1000 ";

  @TempDir Path folder;

  private record Run(int code, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }
  }

  @Test
  void reportsTheRateWithAnIntervalWhateverTheThreads() throws IOException {
    Run run = run(SMALL + "-n 40000 --format json --threads 1");
    JsonNode json = run.json();
    assertThat(json.get("observations").asLong()).isEqualTo(40_000);
    assertThat(json.at("/rate/estimate").asDouble())
        .isCloseTo(json.get("alerts").asDouble() / 40_000, within(1e-12))
        .isStrictlyBetween(json.at("/rate/lower").asDouble(), json.at("/rate/upper").asDouble());
    assertThat(json.at("/share-of-budget/estimate").asDouble()).isBetween(0.2, 1.0);
    assertThat(run(SMALL + "-n 40000 --format json --threads 3")).isEqualTo(run);
  }

  @Test
  void fitsTheFileAndLeavesOutItsSkew() throws IOException {
    double[] values =
        Simulation.of(Model.ar(1), Map.of("mu", 5.0, "phi1", 0.5, "sigma", 2.0))
            .with(Shocks.exponential())
            .values(3000, new SplittableRandom(1));
    StringBuilder text = new StringBuilder("time,value\n");
    for (int t = 0; t < values.length; t++) {
      text.append(LocalDate.ofEpochDay(t)).append(',').append(values[t]).append('\n');
    }
    Path file = Files.writeString(folder.resolve("skewed.csv"), text);
    JsonNode json = run(SMALL + "-n 20000 --transform none --format json", file.toString()).json();
    assertThat(json.at("/parameters/phi1").asDouble()).isCloseTo(0.5, within(0.05));
    assertThat(json.at("/parameters/sigma").asDouble()).isCloseTo(2, within(0.2));
    assertThat(json.at("/share-of-budget/lower").asDouble()).isLessThan(1);
  }

  @Test
  void saysInWordsWhenARunIsTooShortToTell() {
    assertThat(run(SMALL + "-n 500").out())
        .contains("95% interval", "of the budget of one in 1,000", "raise --observations");
  }

  @Test
  void refusesWhatItCannotSimulate() {
    assertRefused(run("calibrate -n 0"), "--observations");
    assertRefused(run("calibrate --shocks norml"), "did you mean 'normal'");
    assertRefused(run("calibrate --mean a*sin(y(-1))"), "give a file");
    assertRefused(run(SMALL + "--param phi1=9"), "explodes");
  }

  private static void assertRefused(Run run, String words) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  private static Run run(String line, String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.of(line.split(" ", -1), more).flatMap(Arrays::stream).toArray(String[]::new);
    int code = Main.run(args, new PrintWriter(out, true), new PrintWriter(err, true));
    return new Run(code, out.toString(), err.toString());
  }
}
