package io.specwatch.stats.internal.model;

import io.specwatch.stats.internal.numeric.Span;

/** A linear limit on parameters, weights·v ≥ least, and what it means to end on it. */
public final class Limit {
  /** The slack within which a point is on the limit. */
  static final double TOUCHING = 1e-10;

  final double[] weights;
  final double least;
  final String meaning;

  Limit(double[] weights, double least, String meaning) {
    this.weights = weights;
    this.least = least;
    this.meaning = meaning;
  }

  /** sign·v[i] ≥ sign·bound, among {@code size} parameters. */
  static Limit on(int i, int size, int sign, double bound, String meaning) {
    double[] weights = new double[size];
    weights[i] = sign;
    return new Limit(weights, sign * bound, meaning);
  }

  double slack(double[] v) {
    return Span.dot(weights, v) - least;
  }

  /** Whether any of the chosen parameters counts in the limit. */
  boolean concerns(int[] chosen) {
    for (int i : chosen) {
      if (weights[i] != 0) {
        return true;
      }
    }
    return false;
  }
}
