package io.specwatch.stats.inference;

import io.specwatch.stats.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** A simulated regression, with the papers' statistics as the plain sums that define them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DenseRegression(double[] y, double[][] x) {
  /** Normal variables; the errors' spread grows with the first. */
  static DenseRegression simulate(int n, int d, DoubleBinaryOperator mean, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] x = new double[d][n];
    double[] y = new double[n];
    for (int t = 0; t < n; t++) {
      for (double[] variable : x) {
        variable[t] = random.nextGaussian();
      }
      double spread = Math.sqrt(0.7 + 0.3 * x[0][t] * x[0][t]);
      y[t] = mean.applyAsDouble(x[0][t], x[d - 1][t]) + spread * random.nextGaussian();
    }
    return new DenseRegression(y, x);
  }

  Regression linear() {
    return Regression.linear(y, x);
  }

  double[] residuals() {
    double[][] rows = new double[y.length][x.length];
    for (int t = 0; t < y.length; t++) {
      for (int k = 0; k < x.length; k++) {
        rows[t][k] = x[k][t];
      }
    }
    OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
    ols.newSampleData(y, rows);
    return ols.estimateResiduals();
  }

  double gaoGijbels(Kernel kernel, double h, boolean heteroskedastic) {
    double[] e = residuals();
    double mu2 = Arrays.stream(e).map(v -> v * v).average().orElseThrow();
    double sum = 0;
    double variance = 0;
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < e.length; j++) {
        double k = i == j ? 0 : weight(kernel::at, i, j, h);
        sum += e[i] * k * e[j];
        variance += 2 * k * k * (heteroskedastic ? e[i] * e[i] * e[j] * e[j] : mu2 * mu2);
      }
    }
    return sum / Math.sqrt(variance);
  }

  double l2(Kernel kernel, double h) {
    double[] e = residuals();
    double sum = 0;
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < e.length; j++) {
        sum += e[i] * weight(kernel::convolvedAt, i, j, h) * e[j];
      }
    }
    return sum / (e.length * Math.pow(h, x.length / 2.0));
  }

  double haerdleMammen(double h, double from, double to) {
    double[] e = residuals();
    int nodes = 5000;
    double integral = 0;
    for (int g = 0; g < nodes; g++) {
      double[] w = weights(Kernel.EPANECHNIKOV, h, from + (g + 0.5) * (to - from) / nodes);
      integral += Math.pow(mean(w, e), 2) * (to - from) / nodes;
    }
    return e.length * Math.sqrt(h) * integral;
  }

  /** The log ratio in each bin where it exists, for one or two variables. */
  double[] likelihoodRatios(double h) {
    double[] e = residuals();
    double[] fitted = new double[e.length];
    Arrays.setAll(fitted, t -> y[t] - e[t]);
    double[] second = x.length == 1 ? new double[1] : centres(1, h);
    return Arrays.stream(centres(0, h))
        .flatMap(
            a -> Arrays.stream(second).map(b -> ratio(weights(Kernel.QUARTIC, h, a, b), fitted)))
        .filter(Double::isFinite)
        .toArray();
  }

  private double ratio(double[] w, double[] fitted) {
    double smooth = mean(w, fitted);
    double[] g = new double[w.length];
    Arrays.setAll(g, t -> w[t] * (y[t] - smooth));
    double least = Arrays.stream(g).min().orElseThrow();
    double most = Arrays.stream(g).max().orElseThrow();
    if (!(least < 0 && most > 0)) {
      return Double.NaN;
    }
    double lambda =
        new BrentSolver(1e-14)
            .solve(
                1000,
                l -> Arrays.stream(g).map(v -> v / (1 + l * v)).sum(),
                -(1 - 1e-10) / most,
                -(1 - 1e-10) / least);
    return 2 * Arrays.stream(g).map(v -> Math.log1p(lambda * v)).sum();
  }

  private double[] centres(int k, double h) {
    Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double low = quantile.evaluate(x[k], 5);
    double range = quantile.evaluate(x[k], 95) - low;
    double[] centres = new double[Math.max(1, (int) (range / (2 * h)))];
    Arrays.setAll(centres, j -> low + (j + 0.5) * range / centres.length);
    return centres;
  }

  private double[] weights(Kernel kernel, double h, double... centre) {
    double[] w = new double[y.length];
    Arrays.fill(w, 1);
    for (int k = 0; k < x.length; k++) {
      for (int t = 0; t < w.length; t++) {
        w[t] *= kernel.at((centre[k] - x[k][t]) / h);
      }
    }
    return w;
  }

  private double weight(DoubleUnaryOperator kernel, int i, int j, double h) {
    double product = 1;
    for (double[] variable : x) {
      product *= kernel.applyAsDouble((variable[i] - variable[j]) / h);
    }
    return product;
  }

  private static double mean(double[] w, double[] values) {
    double sum = 0;
    for (int t = 0; t < w.length; t++) {
      sum += w[t] * values[t];
    }
    return sum / Arrays.stream(w).sum();
  }
}
