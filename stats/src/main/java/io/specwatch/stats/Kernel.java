package io.specwatch.stats;

import java.util.Locale;

/** A smoothing kernel: a symmetric probability density. */
public enum Kernel {
  GAUSSIAN,
  EPANECHNIKOV,
  QUARTIC,
  UNIFORM;

  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** K(u). All but the Gaussian vanish outside [−1, 1]. */
  public double at(double u) {
    double rest = Math.max(0, 1 - u * u);
    return switch (this) {
      case GAUSSIAN -> StrictMath.exp(-0.5 * u * u) / ROOT_TWO_PI;
      case EPANECHNIKOV -> 0.75 * rest;
      case QUARTIC -> 0.9375 * rest * rest;
      case UNIFORM -> Math.abs(u) <= 1 ? 0.5 : 0;
    };
  }

  /** (K∗K)(u), the weight that an integrated squared smooth gives a pair of points. */
  public double convolvedAt(double u) {
    double a = Math.min(Math.abs(u), 2);
    double b = 2 - a;
    return switch (this) {
      case GAUSSIAN -> at(u / Math.sqrt(2)) / Math.sqrt(2);
      case EPANECHNIKOV -> 3.0 / 160 * b * b * b * (a * a + 6 * a + 4);
      case QUARTIC -> 5.0 / 3584 * b * b * b * b * b * ((((a + 10) * a + 36) * a + 40) * a + 16);
      case UNIFORM -> b / 4;
    };
  }

  /** The name in a configuration file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
