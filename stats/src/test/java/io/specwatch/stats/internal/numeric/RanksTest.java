package io.specwatch.stats.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RanksTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 1e9", "1e6, 1e-7, 1e9", "0, 1e-60, 1e9", "0, 1e60, 1e9", "0, 1, 2"})
  void theOrderIsAStableSortAndScoresAreThoseOfMidRanks(double offset, double scale, double grid) {
    Random random = new Random(1);
    double[] x = new double[777];
    for (int i = 0; i < x.length; i++) {
      x[i] = offset + scale * Math.round(grid * random.nextGaussian()) / grid;
    }
    int[] order = Ranks.order(x);
    assertThat(order)
        .containsExactly(
            IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(i -> i)
                .toArray());

    int[] levels = NormalScores.levels(x, order);
    NormalDistribution normal = new NormalDistribution();
    for (int i = 0; i < x.length; i += 7) {
      double rank = 0;
      for (double other : x) {
        rank += other < x[i] ? 1 : other == x[i] ? 0.5 : 0;
      }
      assertThat(NormalScores.score(levels[i]))
          .isCloseTo(normal.inverseCumulativeProbability(rank / x.length), within(1.001 / 256));
    }
  }
}
