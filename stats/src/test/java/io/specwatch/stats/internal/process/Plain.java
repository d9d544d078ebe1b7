package io.specwatch.stats.internal.process;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Pieces of the plain twins. */
final class Plain {
  private Plain() {}

  /** Normal variables; {@code tied} rounds them to halves. */
  static double[][] variables(RandomGenerator random, int d, int n, boolean tied) {
    double[][] x = new double[d][n];
    for (double[] variable : x) {
      Arrays.setAll(variable, t -> random.nextGaussian());
      Arrays.setAll(variable, t -> tied ? Math.rint(2 * variable[t]) / 2 : variable[t]);
    }
    return x;
  }

  /** 1(xₜ ≤ xⱼ). */
  static double below(double[][] x, int t, int j) {
    for (double[] variable : x) {
      if (variable[t] > variable[j]) {
        return 0;
      }
    }
    return 1;
  }
}
