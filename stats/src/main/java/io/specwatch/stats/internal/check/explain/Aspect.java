package io.specwatch.stats.internal.check.explain;

import java.util.Arrays;

/** A property of the shocks that a model can get wrong. */
enum Aspect {
  MEAN,
  SIZE,
  SKEW;

  /** Shocks smaller than this, in standard deviations, are the body of the distribution. */
  private static final double BODY = 0.8;

  /** For each shock, a number that has mean zero under the model, and rises with this aspect. */
  double[] marks(double[] z) {
    double deviation = Math.sqrt(Arrays.stream(z).map(v -> v * v).average().orElse(1));
    return switch (this) {
      case MEAN -> z;
      case SIZE -> {
        // What |z| would average with this shape and a variance of 1: the mark is then the share by
        // which volatility exceeds the model's.
        double usual = Arrays.stream(z).map(Math::abs).average().orElse(1) / deviation;
        yield Arrays.stream(z).map(v -> Math.abs(v) / usual - 1).toArray();
      }
      case SKEW -> {
        // The mean less the centre of the body, which a shift of all the shocks leaves alone.
        double edge = BODY * deviation;
        double inside = Math.max(1, Arrays.stream(z).filter(v -> Math.abs(v) < edge).count());
        yield Arrays.stream(z)
            .map(v -> v - Math.max(-edge, Math.min(edge, v)) * z.length / inside)
            .toArray();
      }
    };
  }
}
