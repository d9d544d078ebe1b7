package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DominanceTest {
  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "2,true", "3,true", "6,false"})
  void sumsEqualThePlainDoubleLoop(int d, boolean tied) {
    SplittableRandom random = new SplittableRandom(d);
    int n = 157;
    double[][] x = Plain.variables(random, d, n, tied);
    double[] weights = random.doubles(n).toArray();
    double[] sums = new double[n];
    new Dominance(x).sums(weights, sums);
    for (int j = 0; j < n; j++) {
      double plain = 0;
      for (int t = 0; t < n; t++) {
        plain += weights[t] * Plain.below(x, t, j);
      }
      assertEquals(plain, sums[j], 1e-11);
    }
  }
}
