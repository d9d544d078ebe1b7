package io.specwatch.stats.internal.monitor;

/**
 * Takes damped moves out of a window.
 *
 * <p>A move is a value's distance from its forecast. For returns that is their mean. For an
 * untransformed series it is a first-order autoregression on the undamped rows, so what is taken
 * out of a level stays out of the levels after it, until the series comes back by itself.
 */
final class Repair {
  /** A value within this many standard deviations of its forecast has come back. */
  private static final double BACK = 5;

  private final double intercept;
  private final double slope;
  private final double deviation;

  private Repair(double[] y, byte[] marks, boolean levels) {
    int n = 0;
    double meanX = 0;
    double meanY = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int t = 1; t < y.length; t++) {
      if (!Marks.isDamped(marks[t]) && !Marks.isDamped(marks[t - 1])) {
        double dx = y[t - 1] - meanX;
        double dy = y[t] - meanY;
        meanX += dx / ++n;
        meanY += dy / n;
        xx += dx * (y[t - 1] - meanX);
        xy += dx * (y[t] - meanY);
        yy += dy * (y[t] - meanY);
      }
    }
    slope = levels && xx > 0 ? Math.max(-1, Math.min(1, xy / xx)) : 0;
    intercept = meanY - slope * meanX;
    deviation = Math.sqrt(Math.max(0, yy - 2 * slope * xy + slope * slope * xx) / Math.max(1, n));
  }

  /** The values as the model should see them; the same array if no row is damped. */
  static double[] of(double[] values, byte[] marks, boolean levels, boolean positive) {
    int first = 0;
    while (first < marks.length && !Marks.isDamped(marks[first])) {
      first++;
    }
    if (first == marks.length) {
      return values;
    }
    // Where the variance grows with the level, a shift of the root keeps the two in step.
    double[] y = values.clone();
    for (int t = 0; positive && t < y.length; t++) {
      y[t] = Math.sqrt(Math.max(0, y[t]));
    }
    double[] clean = new Repair(y, marks, levels).apply(y, marks, first);
    for (int t = 0; positive && t < y.length; t++) {
      clean[t] = clean[t] == y[t] ? values[t] : clean[t] * clean[t];
    }
    return clean;
  }

  private double[] apply(double[] y, byte[] marks, int first) {
    double[] clean = y.clone();
    if (first == 0) {
      int next = 0;
      while (next < y.length - 1 && Marks.isDamped(marks[next])) {
        next++;
      }
      clean[0] = intercept + slope * y[next];
    }
    for (int t = Math.max(1, first); t < y.length; t++) {
      boolean shifted = slope != 0 && clean[t - 1] != y[t - 1];
      if (shifted || Marks.isDamped(marks[t])) {
        double move = y[t] - (intercept + slope * y[t - 1]);
        double forecast = intercept + slope * clean[t - 1];
        boolean back =
            shifted && Math.abs(y[t] - forecast) < Math.min(Math.abs(move), BACK * deviation);
        clean[t] = back ? y[t] : forecast + Marks.kept(marks[t]) * move;
      }
    }
    return clean;
  }
}
