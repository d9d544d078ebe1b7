package io.specwatch.stats.internal.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.Bootstrap.Scheme;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultipliersTest {
  /** Neighbours share a block of 5 four times in five; resampling takes 5/200 off each moment. */
  @ParameterizedTest
  @CsvSource({
    "WILD, 1, 0",
    "BLOCK_WILD, 1, 0.8",
    "MOVING_BLOCK, 0.975, 0.775",
    "STATIONARY, 0.955, 0.755"
  })
  void haveMeanZeroAndTheSchemesCovariance(Scheme scheme, double variance, double neighbours) {
    int n = 200;
    int draws = 2000;
    Multipliers multipliers =
        new Multipliers(
            Bootstrap.defaults().withBlockLength(5), scheme, n, new SplittableRandom(1));
    double[] v = new double[n];
    double[] moments = new double[3];
    for (int b = 0; b < draws; b++) {
      multipliers.next(v);
      for (int t = 0; t < n; t++) {
        moments[0] += v[t] / n / draws;
        moments[1] += v[t] * v[t] / n / draws;
        moments[2] += v[t] * v[(t + 1) % n] / n / draws;
      }
    }
    assertThat(moments).containsExactly(new double[] {0, variance, neighbours}, within(0.02));
  }
}
