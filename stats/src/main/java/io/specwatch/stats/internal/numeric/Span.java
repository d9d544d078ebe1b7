package io.specwatch.stats.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The span of some directions, for least-squares fits of many vectors on them. */
public final class Span {
  /** A direction with less than this share of its square outside the earlier ones adds nothing. */
  private static final double REDUNDANT = 1e-20;

  private final List<double[]> basis = new ArrayList<>();

  public Span(double[]... directions) {
    for (double[] direction : directions) {
      // Gram–Schmidt needs a second pass to stay orthogonal on nearly collinear directions.
      double[] rest = residual(residual(direction));
      double square = dot(rest, rest);
      if (square > REDUNDANT * dot(direction, direction)) {
        double scale = 1 / Math.sqrt(square);
        for (int t = 0; t < rest.length; t++) {
          rest[t] *= scale;
        }
        basis.add(rest);
      }
    }
  }

  /** The inner product, summed in four parts that the processor works on at once. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int t = 0;
    for (; t < a.length - 3; t += 4) {
      s0 += a[t] * b[t];
      s1 += a[t + 1] * b[t + 1];
      s2 += a[t + 2] * b[t + 2];
      s3 += a[t + 3] * b[t + 3];
    }
    for (; t < a.length; t++) {
      s0 += a[t] * b[t];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /**
   * The correlation about zero of the last {@code rows} values of each; 0 if either is all zero.
   */
  public static double correlation(double[] a, double[] b, int rows) {
    double[] x = Arrays.copyOfRange(a, a.length - rows, a.length);
    double[] y = Arrays.copyOfRange(b, b.length - rows, b.length);
    double cross = dot(x, y);
    return cross == 0 ? 0 : cross / Math.sqrt(dot(x, x) * dot(y, y));
  }

  /** Orthonormal directions, in the order of those that added something. They are shared. */
  public List<double[]> axes() {
    return List.copyOf(basis);
  }

  public int rank() {
    return basis.size();
  }

  /** The vector less its least-squares fit. */
  public double[] residual(double[] vector) {
    double[] rest = vector.clone();
    for (double[] unit : basis) {
      double share = dot(rest, unit);
      for (int t = 0; t < rest.length; t++) {
        rest[t] -= share * unit[t];
      }
    }
    return rest;
  }
}
