package io.specwatch.stats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.specwatch.stats.Sample;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Model GARCH = Model.ar(1).withVariance(Variance.garch());

  /** The last column is the probability of a shock below −0.5. */
  @ParameterizedTest
  @CsvSource({
    "normal, 0.3085",
    "t(5), 0.2735",
    "chi-square(3), 0.3796",
    "chi-square(1), 0.4116",
    "laplace, 0.2465",
    "exponential, 0.3935",
    "-exponential, 0.2231"
  })
  void shocksAreStandardisedAndHaveTheirShape(String name, double below) {
    Shocks shocks = Shocks.parse(name);
    SplittableRandom random = new SplittableRandom(1);
    double[] z = DoubleStream.generate(() -> shocks.next(random)).limit(200_000).toArray();
    assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.01));
    assertThat(Arrays.stream(z).map(v -> v * v).average().orElseThrow()).isCloseTo(1, within(0.03));
    assertThat(Arrays.stream(z).filter(v -> v < -0.5).count() / 2e5)
        .isCloseTo(below, within(0.004));
  }

  @Test
  void resampledShocksAreTheStandardisedValues() {
    Simulation coin = Simulation.of(Model.zero()).with(Shocks.resampled(new double[] {10, 30}));
    assertThat(coin.values(50, new SplittableRandom(1))).containsOnly(-1, 1);
  }

  @ParameterizedTest
  @CsvSource({"ar(3), arch(2)", "tar(2), gjr", "ar(1), cir", "ar(1), ckls", "constant, constant"})
  void theTrueParametersGiveTheShocksBack(String mean, String variance) {
    Model model = Model.of(Mean.parse(mean), Variance.parse(variance));
    Simulation signs = Simulation.of(model).with(random -> random.nextBoolean() ? 1 : -1);
    Fitted fit =
        (Fitted) model.evaluate(signs.sample(600, new SplittableRandom(1)), signs.parameters());
    assertThat(Arrays.stream(fit.shocks()).skip(300))
        .allMatch(z -> Math.abs(Math.abs(z) - 1) < 1e-9);
  }

  @Test
  void aChangeTakesEffectAfterItsRowFromTheSamePast() {
    Simulation calm = Simulation.of(GARCH);
    double[] unchanged = calm.values(60, new SplittableRandom(1));
    double[] changed =
        calm.withChange(50, Simulation.of(GARCH, Map.of("mu", 3.0)))
            .values(60, new SplittableRandom(1));
    assertThat(Arrays.copyOf(changed, 50)).isEqualTo(Arrays.copyOf(unchanged, 50));
    assertThat(changed[50] - unchanged[50]).isCloseTo(3, within(1e-12));
  }

  @Test
  void covariatesAreSuppliedOrMade() {
    Sample sample =
        Simulation.of(Model.formula("x(-1) + 2*w(0)"))
            .with(random -> 0)
            .withCovariate("x", new double[] {1, 2, 3})
            .sample(4, new SplittableRandom(1));
    double[] y = sample.values();
    double[] w = sample.column(new Term("w", 0), 0);
    Arrays.setAll(y, t -> y[t] - 2 * w[t]);
    assertThat(y).containsExactly(new double[] {3, 1, 2, 3}, within(1e-12));
  }

  @Test
  void aSlowRateStartsAtItsLevelAndAWildOneStaysPositive() {
    Model cir = Model.ar(1).withVariance(Variance.cir());
    Simulation slow = Simulation.of(cir, Map.of("mu", 4e-6, "phi1", 0.9999, "sigma", 1e-4));
    assertThat(slow.values(1, new SplittableRandom(1))[0]).isCloseTo(0.04, within(0.002));
    double[] wild = Simulation.of(cir, Map.of("sigma", 2.0)).values(2000, new SplittableRandom(1));
    assertThat(Arrays.stream(wild)).allMatch(rate -> rate > 0);
  }

  @Test
  void whatCannotBeSimulatedIsRefused() {
    assertThatThrownBy(() -> Simulation.of(Model.formula("a*y(-1)")))
        .hasMessageStartingWith("parameters.a");
    assertThatThrownBy(
            () -> Simulation.of(GARCH, Map.of("phi1", 3.0)).values(9, new SplittableRandom(1)))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("explodes");
    assertThatThrownBy(() -> Shocks.parse("t(2)")).hasMessageContaining("more than 2");
    assertThatThrownBy(() -> Shocks.parse("laplas")).hasMessageContaining("'laplace'");
  }
}
