package io.specwatch.stats.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothedCdfTest {
  private static double plain(double t, boolean twice) {
    if (!twice) {
      return Math.max(0, Math.min(1, (t + 1) / 2));
    }
    double tail = Math.pow(Math.max(0, 2 - Math.abs(t)), 2) / 8;
    return t < 0 ? tail : 1 - tail;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runningSumsEqualThePlainMeanAndTheTableIsClose(boolean twice) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(500).map(u -> 1e4 - Math.log(u)).toArray();
    double[] points = random.doubles(300, 1e4 - 1, 1e4 + 9).sorted().toArray();
    SmoothedCdf cdf = twice ? SmoothedCdf.twice(x, 0.1) : SmoothedCdf.once(x, 0.1);
    double[] expected =
        Arrays.stream(points)
            .map(w -> Arrays.stream(x).map(v -> plain((w - v) / 0.1, twice)).sum() / x.length)
            .toArray();
    assertThat(cdf.at(points)).containsExactly(expected, within(1e-10));
    assertThat(Arrays.stream(points).map(cdf.table()::at).toArray())
        .containsExactly(expected, within(1e-4));
  }
}
