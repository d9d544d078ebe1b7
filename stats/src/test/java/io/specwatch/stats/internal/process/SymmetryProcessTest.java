package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryProcessTest {
  private static final int N = 140;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] ones = random.doubles(N).map(u -> 1).toArray();
  private final double[] counts = random.ints(N, 0, 4).asDoubleStream().toArray();

  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "3,true"})
  void fenwickTreeGivesThePlainSignProcess(int d, boolean tied) {
    double[][] x = Plain.variables(random, d, N, tied);
    double[][] e = Plain.variables(random, 2, N, tied);
    SignProcess process = new SignProcess(new Dominance(x), e[0]);
    List<double[]> values = new ArrayList<>();
    process.evaluate(e[1], values::add);
    process.recentred(e[1], counts, values::add);

    assertArrayEquals(signs(x, e[1], ones, e[1]), values.get(0), 1e-12);
    double[] recentred = signs(x, e[1], counts, e[0]);
    double[] ofSample = signs(x, e[0], ones, e[0]);
    Arrays.setAll(recentred, j -> recentred[j] - ofSample[j]);
    assertArrayEquals(recentred, values.get(1), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "1,200"})
  void quadratureEqualsTheClosedFormOfTheIntegral(int d, double outlier) {
    double[][] x = Plain.variables(random, d, N, false);
    double[] e = Plain.variables(random, 1, N, false)[0];
    e[7] = outlier;
    double scale = rootMeanSquare(e);
    double plain = 0;
    for (int t = 0; t < N; t++) {
      for (int s = 0; s < N; s++) {
        double integral = (bell((e[t] - e[s]) / scale) - bell((e[t] + e[s]) / scale)) / 2;
        for (int j = 0; j < N; j++) {
          plain += integral * Plain.below(x, t, j) * Plain.below(x, s, j) / N / N;
        }
      }
    }
    double[] fast = {0};
    SineProcess.integrated(new Dominance(x), e)
        .evaluate(e, values -> fast[0] += Arrays.stream(values).map(v -> v * v).sum());
    assertEquals(plain, fast[0], 1e-8 * plain);
  }

  @Test
  void recurrenceGivesThePlainRecentredSines() {
    double[][] x = Plain.variables(random, 2, N, true);
    double[][] e = Plain.variables(random, 2, N, false);
    List<double[]> values = new ArrayList<>();
    SineProcess.onGrid(new Dominance(x), e[0]).recentred(e[1], counts, v -> values.add(v.clone()));

    assertEquals(24, values.size());
    for (int k = 0; k < values.size(); k++) {
      double w = (k + 1) / 8.0 / rootMeanSquare(e[0]);
      double[] plain = new double[N];
      for (int j = 0; j < N; j++) {
        for (int t = 0; t < N; t++) {
          double term = counts[t] * Math.sin(w * e[1][t]) - Math.sin(w * e[0][t]);
          plain[j] += term * Plain.below(x, t, j) / N;
        }
      }
      assertArrayEquals(plain, values.get(k), 1e-11);
    }
  }

  private static double[] signs(double[][] x, double[] e, double[] weights, double[] v) {
    double[] process = new double[N];
    for (int j = 0; j < N; j++) {
      for (int t = 0; t < N; t++) {
        int mark = (e[t] <= v[j] ? 1 : 0) - (-e[t] <= v[j] ? 1 : 0);
        process[j] += weights[t] * mark * Plain.below(x, t, j) / N;
      }
    }
    return process;
  }

  private static double bell(double u) {
    return Math.exp(-u * u / 2);
  }

  private static double rootMeanSquare(double[] e) {
    return Math.sqrt(Arrays.stream(e).map(v -> v * v).sum() / e.length);
  }
}
