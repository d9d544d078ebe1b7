package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryProcessTest {
  private static final int N = 140;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "3,true"})
  void fenwickTreeGivesThePlainSignProcess(int d, boolean tied) {
    double[][] x = Plain.variables(random, d, N, tied);
    double[] e = Plain.variables(random, 1, N, tied)[0];
    double[] plain = new double[N];
    for (int j = 0; j < N; j++) {
      for (int t = 0; t < N; t++) {
        int mark = (e[t] <= e[j] ? 1 : 0) - (-e[t] <= e[j] ? 1 : 0);
        plain[j] += mark * Plain.below(x, t, j) / N;
      }
    }
    assertArrayEquals(plain, SignProcess.of(e, new Dominance(x)), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "1,40"})
  void quadratureEqualsTheClosedFormOfTheIntegral(int d, double outlier) {
    double[][] x = Plain.variables(random, d, N, false);
    double[] e = Plain.variables(random, 1, N, false)[0];
    e[7] = outlier;
    double plain = 0;
    for (int t = 0; t < N; t++) {
      for (int s = 0; s < N; s++) {
        double integral = (bell(e[t] - e[s]) - bell(e[t] + e[s])) / 2;
        for (int j = 0; j < N; j++) {
          plain += integral * Plain.below(x, t, j) * Plain.below(x, s, j) / N / N;
        }
      }
    }
    assertEquals(plain, SineProcess.integratedSquares(e, new Dominance(x)), 1e-8 * plain);
  }

  @Test
  void recurrenceGivesThePlainLargestSine() {
    double[][] x = Plain.variables(random, 2, N, true);
    double[] e = Plain.variables(random, 1, N, false)[0];
    double plain = 0;
    for (int k = 1; k <= 24; k++) {
      for (int j = 0; j < N; j++) {
        double sum = 0;
        for (int t = 0; t < N; t++) {
          sum += Math.sin(k / 8.0 * e[t]) * Plain.below(x, t, j) / N;
        }
        plain = Math.max(plain, Math.abs(sum));
      }
    }
    assertEquals(plain, SineProcess.largest(e, new Dominance(x)), 1e-12);
  }

  private static double bell(double u) {
    return Math.exp(-u * u / 2);
  }
}
