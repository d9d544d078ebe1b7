package io.specwatch.stats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.specwatch.stats.Sample;
import io.specwatch.stats.Shared;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmStartTest {
  private static final Model GARCH = Model.ar(1).withVariance(Variance.garch());

  private static void assertWarmIsNoWorse(Model model, double[] y) {
    Map<String, Double> last = Map.of();
    for (int from = 0; from + 1000 <= y.length; from += 50) {
      Sample window = Sample.of(Arrays.copyOfRange(y, from, from + 1000));
      Fitted warm = (Fitted) model.fit(window, last);
      assertThat(warm.logLikelihood())
          .as("window at %d", from)
          .isGreaterThan(((Fitted) model.fit(window)).logLikelihood() - 1e-3);
      last = warm.parameters();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch(1,1)", "gjr(1,1)"})
  void warmFitsFollowColdOnesThroughSixDecades(String variance) {
    double[] p = Shared.column(Shared.file("data/series/sp500-daily-1950-2015.csv"), "close");
    assertWarmIsNoWorse(
        Model.ar(1).withVariance(Variance.parse(variance)),
        IntStream.range(1, p.length).mapToDouble(t -> Math.log(p[t] / p[t - 1])).toArray());
  }

  @Test
  void aWarmFitLeavesTheBoundaryWhenClusteringBegins() {
    Simulation calmThenClustered =
        Simulation.of(Model.ar(1)).withChange(1200, Simulation.of(GARCH).with(Shocks.t(5)));
    assertWarmIsNoWorse(GARCH, calmThenClustered.values(5000, new SplittableRandom(1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.5, 0.9999, 7, -1, 1e300, Double.NaN})
  void aPoorStartDoesNoHarm(double value) {
    Sample sample = Simulation.of(GARCH).sample(1000, new SplittableRandom(1));
    Map<String, Double> start =
        Map.of("mu", value, "phi1", 0.0, "omega", 1 - value, "alpha", 0.0, "beta", value);
    assertThat(((Fitted) GARCH.fit(sample, start)).logLikelihood())
        .isCloseTo(((Fitted) GARCH.fit(sample)).logLikelihood(), within(1e-6));
  }
}
