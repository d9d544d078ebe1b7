package io.specwatch.stats.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.specwatch.stats.Shared;
import io.specwatch.stats.TestResult;
import io.specwatch.stats.UntestableException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The values are R 4.2.2's on sample.csv. */
class ClassicalTest {
  private static final double[] Y = Shared.column(Shared.reference("sample.csv"), "value");

  private static void assertStatistic(TestResult result, double expected) {
    assertThat(result.statistic()).isCloseTo(expected, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-150, 1e150})
  void theStatisticsAreRsInAnyUnits(double unit) {
    double[] y = Arrays.stream(Y).map(v -> v * unit).toArray();
    // Box.test(y, 10, "Ljung")
    assertStatistic(LjungBoxTest.withDefaults().test(y), 115.8373623932);
    // m = embed(y^2, 6); (n - 5) * summary(lm(m[, 1] ~ m[, -1]))$r.squared
    assertStatistic(ArchLmTest.withDefaults().test(y), 18.5285544749);
    // e = y[-n]; (n - 1) * summary(lm(y[-1]^2 ~ I(e < 0) + pmin(e, 0) + pmax(e, 0)))$r.squared
    assertStatistic(SignBiasTest.withDefaults().test(y, y), 11.44875472013);
  }

  @Test
  void theBreachTestsAreBinomialLikelihoodRatios() {
    boolean[] b = new boolean[Y.length];
    for (int t = 0; t < b.length; t++) {
      b[t] = Y[t] < -1;
    }
    // 2 * (dbinom(sum(b), n, mean(b), TRUE) - dbinom(sum(b), n, 0.05, TRUE))
    assertStatistic(ValueAtRiskTest.kupiec(0.05).test(b), 58.63923751505);
    // with(glm(b[-1] ~ b[-n], family = binomial), null.deviance - deviance)
    assertStatistic(ValueAtRiskTest.independence().test(b), 22.79525213165);
    TestResult both = ValueAtRiskTest.christoffersen(0.05).test(b);
    assertStatistic(both, 58.63923751505 + 22.79525213165);
    assertThat(both.p()).isCloseTo(Math.exp(-both.statistic() / 2), withinPercentage(1e-7));
  }

  @Test
  void noBreachAtAllIsStillAnAnswer() {
    assertThat(ValueAtRiskTest.christoffersen(0.01).test(new boolean[250]).statistic())
        .isCloseTo(-500 * Math.log(0.99), within(1e-12));
  }

  @Test
  void constantOrShortDataAreUntestable() {
    assertThatThrownBy(() -> LjungBoxTest.withDefaults().test(new double[99]))
        .isInstanceOf(UntestableException.class);
    assertThatThrownBy(() -> ArchLmTest.withDefaults().test(new double[99]))
        .isInstanceOf(UntestableException.class);
    assertThatThrownBy(() -> ArchLmTest.withDefaults().withLags(200).test(Y))
        .isInstanceOf(UntestableException.class);
  }
}
