package io.specwatch.stats.internal.model;

import io.specwatch.stats.internal.model.LeastSquares.Solution;
import io.specwatch.stats.internal.model.MeanForm.Surface;
import io.specwatch.stats.internal.model.VarianceForm.Filter;
import io.specwatch.stats.internal.numeric.Span;
import java.util.Arrays;

/**
 * Minus the Gaussian log-likelihood, in terms that do not depend on the data's units. A point holds
 * the mean's move from its least-squares fit along orthonormal axes, then the variance's working
 * parameters; residuals are divided by their root mean square.
 */
final class QuasiLikelihood implements Newton.Objective {
  private final Surface surface;
  private final double[] y;
  private final Solution origin;
  private final int[] free;

  private final Filter filter;
  private final double scale;
  private final int n;
  private final int k;

  private final double[] e;
  private final double[] h;
  private final double[][] slopes;
  private final double[] precision;
  private final double[] byVariance;
  private final double[] byVarianceTwice;
  private final double[] byBoth;
  private final double[] row;
  private boolean linear = true;
  private double[][] q;
  private double[] point = {};
  private double loss;

  QuasiLikelihood(
      Surface surface, double[] y, Solution origin, int[] free, Filter filter, int varianceSize) {
    this.surface = surface;
    this.y = y;
    this.origin = origin;
    this.free = free;

    this.filter = filter;
    this.n = y.length;
    this.scale = Math.sqrt(origin.squares / n);
    this.q = origin.basis.axes();
    this.k = q.length;
    e = new double[n];
    h = new double[n];
    slopes = new double[k + varianceSize][n];
    precision = new double[n];
    byVariance = new double[n];
    byVarianceTwice = new double[n];
    byBoth = new double[n];
    row = new double[n];
  }

  /** Follows a nonlinear mean from now on, and no longer its tangent at the origin. */
  void followCurvature() {
    linear = false;
  }

  /** The residuals at a point, in the data's units. */
  double[] residuals(double[] x) {
    value(x);
    double[] residuals = e.clone();
    Columns.scale(residuals, scale);
    return residuals;
  }

  double scale() {
    return scale;
  }

  /** The number of axes of the mean. */
  int axes() {
    return k;
  }

  /** The point with this variance and the least-squares mean. */
  double[] point(double[] working) {
    double[] x = new double[k + working.length];
    System.arraycopy(working, 0, x, k, working.length);
    return x;
  }

  /** The point with this variance that is nearest to this mean. */
  double[] point(double[] meanParameters, double[] working) {
    double[] x = point(working);
    double[] move = Columns.difference(surface.values(meanParameters), y);
    double[][] axes = origin.basis.axes();
    for (int i = 0; i < k; i++) {
      x[i] = Span.dot(move, axes[i]) / scale;
    }
    return x;
  }

  double[] meanParameters(double[] x) {
    double[] move = Arrays.copyOf(x, k);
    Columns.scale(move, scale);
    return origin.basis.moved(origin.parameters, free, move);
  }

  double[] working(double[] x) {
    return Arrays.copyOfRange(x, k, x.length);
  }

  @Override
  public double value(double[] x) {
    // A descent usually begins at the start that was ranked last.
    if (Arrays.equals(x, point)) {
      return loss;
    }
    point = x.clone();
    Arrays.fill(e, 0);
    if (linear) {
      Columns.add(e, 1 / scale, origin.residuals);
      for (int i = 0; i < k; i++) {
        Columns.add(e, -x[i], q[i]);
      }
    } else {
      Columns.add(e, 1 / scale, Columns.difference(y, surface.values(meanParameters(x))));
    }
    filter.variances(working(x), e, h);
    loss = Columns.gaussianLoss(e, h);
    return loss;
  }

  /** In standard deviations, at the last point. */
  double largestShock() {
    double largest = 0;
    for (int t = 0; t < n; t++) {
      if (e[t] * e[t] > largest * h[t]) {
        largest = e[t] * e[t] / h[t];
      }
    }
    return Math.sqrt(largest);
  }

  @Override
  public void gradient(double[] gradient) {
    if (!linear) {
      q = origin.basis.combine(surface.slopes(meanParameters(point), free));
    }
    filter.slopes(working(point), e, h, q, slopes);
    for (int t = 0; t < n; t++) {
      precision[t] = 1 / h[t];
    }
    for (int t = 0; t < n; t++) {
      row[t] = e[t] * precision[t];
    }
    for (int t = 0; t < n; t++) {
      byVariance[t] = 0.5 * (precision[t] - row[t] * row[t]);
    }

    for (int i = 0; i < slopes.length; i++) {
      gradient[i] = Span.dot(byVariance, slopes[i]) - (i < k ? Span.dot(row, q[i]) : 0);
    }
  }

  /** A formula's own second derivatives are left out, as in Gauss–Newton. */
  @Override
  public void hessian(double[][] hessian) {
    for (int t = 0; t < n; t++) {
      byBoth[t] = e[t] * precision[t] * precision[t];
    }
    for (int t = 0; t < n; t++) {
      byVarianceTwice[t] = precision[t] * (e[t] * byBoth[t] - 0.5 * precision[t]);
    }
    products(hessian);
    filter.addCurvature(working(point), e, q, slopes, byVariance, hessian);
  }

  @Override
  public void expectedHessian(double[][] hessian) {
    for (int t = 0; t < n; t++) {
      byVarianceTwice[t] = 0.5 * precision[t] * precision[t];
    }
    Arrays.fill(byBoth, 0);
    products(hessian);
  }

  /** The part of the Hessian that is made of first derivatives of e and h. */
  private void products(double[][] hessian) {
    for (int i = 0; i < slopes.length; i++) {
      double[] slope = slopes[i];
      if (i < k) {
        mix(byVarianceTwice, slope, byBoth, q[i]);
      } else {
        for (int t = 0; t < n; t++) {
          row[t] = byVarianceTwice[t] * slope[t];
        }
      }
      for (int j = i; j < slopes.length; j++) {
        hessian[i][j] = Span.dot(row, slopes[j]);
      }
      if (i < k) {
        mix(byBoth, slope, precision, q[i]);
        for (int j = i; j < k; j++) {
          hessian[i][j] += Span.dot(row, q[j]);
        }
      }
    }
  }

  private void mix(double[] a, double[] b, double[] c, double[] d) {
    for (int t = 0; t < n; t++) {
      row[t] = a[t] * b[t] + c[t] * d[t];
    }
  }
}
