package io.specwatch.stats.internal.smoothing;

import org.apache.commons.math3.util.FastMath;

/** Owen's empirical likelihood ratio for the hypothesis that some terms have mean zero. */
public final class LikelihoodRatio {
  private static final int MOST_STEPS = 200;

  /** Newton's method stops when the ratio has less than this left to gain, as a share of it. */
  private static final double TOLERANCE = 1e-7;

  private static final double LARGE = 1e100;

  private LikelihoodRatio() {}

  /**
   * 2 Σ log(1 + λgᵢ) over the first {@code count} terms, where Σ gᵢ / (1 + λgᵢ) = 0; NaN if the
   * terms keep one sign, as no such λ then exists.
   */
  public static double of(double[] g, int count) {
    double least = 0;
    double most = 0;
    double slope = 0;
    double curvature = 0;
    for (int i = 0; i < count; i++) {
      least = g[i] < least ? g[i] : least;
      most = g[i] > most ? g[i] : most;
      slope += g[i];
      curvature += g[i] * g[i];
    }
    if (least == 0 || most == 0) {
      return Double.NaN;
    }
    double below = -1 / most;
    double above = -1 / least;
    double lambda = 0;
    double gain = slope * slope / curvature;
    double enough = TOLERANCE * Math.min(1, gain);
    for (int step = 0; step < MOST_STEPS && gain > enough; step++) {
      below = slope > 0 ? lambda : below;
      above = slope > 0 ? above : lambda;
      double next = lambda + slope / curvature;
      lambda = next > below && next < above ? next : (below + above) / 2;
      slope = 0;
      curvature = 0;
      for (int i = 0; i < count; i++) {
        double term = g[i] / (1 + lambda * g[i]);
        slope += term;
        curvature += term * term;
      }
      gain = slope * slope / curvature;
    }
    return 2 * sumOfLogs(g, count, lambda) + gain;
  }

  /** Through products, as a logarithm for each term would cost more than finding λ. */
  private static double sumOfLogs(double[] g, int count, double lambda) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < count; i++) {
      product *= 1 + lambda * g[i];
      if (product > LARGE || product < 1 / LARGE) {
        sum += FastMath.log(product);
        product = 1;
      }
    }
    return sum + FastMath.log(product);
  }
}
