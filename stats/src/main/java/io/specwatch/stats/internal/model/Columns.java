package io.specwatch.stats.internal.model;

import java.util.Arrays;

/** The loops over rows that fitting spends its time in. Each sums in a fixed order. */
final class Columns {
  private Columns() {}

  static double[] filled(int n, double value) {
    double[] column = new double[n];
    Arrays.fill(column, value);
    return column;
  }

  /** sum += weight·x. */
  static void add(double[] sum, double weight, double[] x) {
    for (int t = 0; t < sum.length; t++) {
      sum[t] += weight * x[t];
    }
  }

  static void scale(double[] x, double factor) {
    for (int t = 0; t < x.length; t++) {
      x[t] *= factor;
    }
  }

  static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }

  static double dot(double[] a, double[] b) {
    return dot(a, b, 0);
  }

  /** The sum of a[t]·b[t − lag], in four parts that the processor works on at once. */
  static double dot(double[] a, double[] b, int lag) {
    int n = a.length - lag;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int t = 0;
    for (; t < n - 3; t += 4) {
      s0 += a[t + lag] * b[t];
      s1 += a[t + lag + 1] * b[t + 1];
      s2 += a[t + lag + 2] * b[t + 2];
      s3 += a[t + lag + 3] * b[t + 3];
    }
    for (; t < n; t++) {
      s0 += a[t + lag] * b[t];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** x[t] += decay·x[t − 1] in place, four rows a stride so that they need not wait in line. */
  static void accumulate(double[] x, double decay) {
    if (decay == 0) {
      return;
    }
    double decay2 = decay * decay;
    double decay3 = decay2 * decay;
    double decay4 = decay2 * decay2;
    double carried = 0;
    int t = 0;
    for (; t < x.length - 3; t += 4) {
      double a = x[t];
      double b = x[t + 1] + decay * a;
      double c = x[t + 2] + decay * b;
      double d = x[t + 3] + decay * c;
      x[t] = a + decay * carried;
      x[t + 1] = b + decay2 * carried;
      x[t + 2] = c + decay3 * carried;
      carried = d + decay4 * carried;
      x[t + 3] = carried;
    }
    for (; t < x.length; t++) {
      carried = x[t] + decay * carried;
      x[t] = carried;
    }
  }

  /** x[t] += decay·x[t + 1] in place. */
  static void accumulateBackwards(double[] x, double decay) {
    double decay2 = decay * decay;
    double carried = 0;
    int t = x.length - 1;
    for (; t > 0; t -= 2) {
      double a = x[t];
      x[t] = a + decay * carried;
      carried = x[t - 1] + decay * a + decay2 * carried;
      x[t - 1] = carried;
    }
    if (t == 0) {
      x[0] += decay * carried;
    }
  }

  /** ½Σ(log h + e²/h), with a logarithm of running products; infinite unless every h is above 0. */
  static double gaussianLoss(double[] e, double[] h) {
    double logs = 0;
    double product = 1;
    double squares = 0;
    for (int t = 0; t < e.length; t++) {
      product *= h[t];
      squares += e[t] * e[t] / h[t];
      if (!(product > 1e-100 && product < 1e100)) {
        logs += StrictMath.log(product);
        product = 1;
      }
    }
    double loss = (logs + StrictMath.log(product) + squares) / 2;
    return Double.isFinite(loss) ? loss : Double.POSITIVE_INFINITY;
  }
}
