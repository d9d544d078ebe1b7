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

  /** ½Σ(log h + e²/h), with a logarithm of running products; infinite where it is undefined. */
  static double gaussianLoss(double[] e, double[] h) {
    double logs = 0;
    double product = 1;
    double squares = 0;
    int odd = e.length % 2;
    if (odd == 1) {
      logs = StrictMath.log(h[0]);
      squares = e[0] * e[0] / h[0];
    }
    for (int t = odd; t < e.length - 1; t += 2) {
      double pair = h[t] * h[t + 1];
      product *= pair;
      squares += (e[t] * e[t] * h[t + 1] + e[t + 1] * e[t + 1] * h[t]) / pair;
      if (!(product > 1e-50 && product < 1e50)) {
        logs += StrictMath.log(product);
        product = 1;
      }
    }
    double loss = (logs + StrictMath.log(product) + squares) / 2;
    return Double.isFinite(loss) ? loss : Double.POSITIVE_INFINITY;
  }
}
