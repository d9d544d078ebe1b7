package io.specwatch.stats.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.Shared;
import io.specwatch.stats.TestResult;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.model.Fitted;
import io.specwatch.stats.model.Model;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KimKimTestTest {
  /** textbook.py's distribution(y, fitted, 0.5) on sample.csv. */
  @ParameterizedTest
  @CsvSource({"1, 0", "1e-9, 0", "1, 1e6"})
  void theStatisticIsTheTextbooksInAnyUnits(double unit, double offset) {
    double[] series =
        Arrays.stream(Shared.column(Shared.reference("sample.csv"), "value"))
            .map(v -> offset + unit * v)
            .toArray();
    Fitted fit = (Fitted) Model.ar(1).fit(series);
    TestResult result =
        KimKimTest.withDefaults()
            .withBandwidth(0.5 * unit)
            .with(Bootstrap.defaults().withReplicates(19))
            .test(
                Arrays.copyOfRange(series, 1, series.length),
                fit.mean(),
                new SplittableRandom(1),
                fit.meanGradient());
    assertThat(result.statistic()).isCloseTo(0.04871648007193055, withinPercentage(1e-5));
    assertThat(result.replicates()).isEqualTo(19);
  }

  @Test
  void aConstantMeanLeavesNothingToTest() {
    SplittableRandom random = new SplittableRandom(1);
    double[] y = random.doubles(99).toArray();
    assertThatThrownBy(() -> KimKimTest.withDefaults().test(y, new double[99], random))
        .isInstanceOf(UntestableException.class);
  }
}
