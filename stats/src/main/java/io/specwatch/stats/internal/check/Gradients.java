package io.specwatch.stats.internal.check;

import io.specwatch.stats.model.Fitted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The directions in which estimation moves the shocks of a fit, over the fit's rows. Each set is
 * made orthogonal here, in double precision, as raw gradients can be nearly collinear and of any
 * scale.
 */
final class Gradients {
  private static final double COLLINEAR = 1e-20;
  private static final double SPANNED = 1e-8;

  final double[] shocks;

  /** Spans ∂m/∂θ ÷ σ. */
  final List<double[]> mean;

  /** Spans ∂log σ²/∂θ and, as the first, the constant. */
  final List<double[]> variance;

  /** What a constant added to the mean would bring beyond {@link #mean}; empty if it has one. */
  final List<double[]> constant;

  Gradients(Fitted fit) {
    shocks = fit.shocks();
    double[] sigma = fit.sigma();
    mean = new ArrayList<>();
    for (double[] gradient : fit.meanGradient()) {
      for (int t = 0; t < gradient.length; t++) {
        gradient[t] /= sigma[t];
      }
      extend(mean, gradient, COLLINEAR);
    }
    List<double[]> wider = new ArrayList<>(mean);
    Arrays.setAll(sigma, t -> 1 / sigma[t]);
    extend(wider, sigma, SPANNED);
    constant = wider.subList(mean.size(), wider.size());
    double[] ones = new double[shocks.length];
    Arrays.fill(ones, 1);
    variance = new ArrayList<>(List.of(ones));
    for (double[] gradient : fit.varianceGradient()) {
      extend(variance, gradient, COLLINEAR);
    }
  }

  /** Gram–Schmidt, to a mean square of 1. */
  private static void extend(List<double[]> basis, double[] column, double negligible) {
    double before = meanProduct(column, column);
    for (double[] known : basis) {
      double share = meanProduct(column, known);
      for (int t = 0; t < column.length; t++) {
        column[t] -= share * known[t];
      }
    }
    double after = meanProduct(column, column);
    if (after > negligible * before) {
      double scale = 1 / Math.sqrt(after);
      for (int t = 0; t < column.length; t++) {
        column[t] *= scale;
      }
      basis.add(column);
    }
  }

  private static double meanProduct(double[] a, double[] b) {
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += a[t] * b[t];
    }
    return sum / a.length;
  }
}
