package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.specwatch.stats.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndependenceProcessTest {
  private static final int N = 90;

  private static double addSquare(double sum, double value) {
    return sum + value * value;
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1,GAUSSIAN,false",
    "1,1,1,UNIFORM,true",
    "2,3,2,GAUSSIAN,true",
    "1,2,2,EPANECHNIKOV,false"
  })
  void runningSumsGiveThePlainStatisticAndDraw(
      int dy, int dz, int dx, Kernel kernel, boolean tied) {
    SplittableRandom random = new SplittableRandom(3);
    double[][] y = Plain.variables(random, dy, N, tied);
    double[][] z = Plain.variables(random, dz, N, tied);
    double[][] x = Plain.variables(random, dx, N, tied);
    double[] v = Plain.variables(random, 1, N, false)[0];
    double[] h = Arrays.copyOf(new double[] {0.5, 0.9}, dx);
    double[] gamma = new double[N];
    double[] drawn = new double[N];
    for (int t = 0; t < N; t++) {
      double[] near = new double[N];
      for (int s = 0; s < N; s++) {
        near[s] = s == t ? 0 : 1.0 / (N - 1);
        for (int k = 0; k < dx; k++) {
          near[s] *= kernel.at((x[k][t] - x[k][s]) / h[k]) / h[k];
        }
      }
      double density = Arrays.stream(near).sum();
      for (int j = 0; j < N && density > 0; j++) {
        double fy = 0;
        double fz = 0;
        for (int s = 0; s < N; s++) {
          fy += near[s] * Plain.below(y, s, j) / density;
          fz += near[s] * Plain.below(z, s, j) / density;
        }
        double common = density * Plain.below(x, t, j) * (Plain.below(z, t, j) - fz) / N;
        gamma[j] += common * Plain.below(y, t, j);
        drawn[j] += common * (Plain.below(y, t, j) - fy) * v[t];
      }
    }

    TiledProcess.Statistics fast =
        new IndependenceProcess(y, z, x, kernel, h, IndependenceProcessTest::addSquare)
            .statistics(count -> new double[][] {v}, 1);
    double statistic = Arrays.stream(gamma).reduce(0, IndependenceProcessTest::addSquare);
    assertEquals(statistic, fast.observed(), 1e-8 * statistic);
    double[] draw = new double[1];
    fast.draws().next(draw, 1);
    assertEquals(
        Arrays.stream(drawn).reduce(0, IndependenceProcessTest::addSquare),
        draw[0],
        1e-5 * draw[0]);
  }
}
