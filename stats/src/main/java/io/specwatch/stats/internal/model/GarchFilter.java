package io.specwatch.stats.internal.model;

import io.specwatch.stats.internal.numeric.Span;
import java.util.Arrays;
import java.util.List;

/**
 * The GARCH recursion and its first two derivatives. Before the first row, the squared residual and
 * the variance are the residuals' mean square, as in Fiorentini, Calzolari and Panattoni (1996).
 */
final class GarchFilter implements VarianceForm.Filter {
  /** Pairs of alpha and beta, near the optima that market data and noise tend to have. */
  private static final double[][] STARTS = {{0.08, 0.88}, {0.02, 0.975}, {0.15, 0.4}};

  /** A gain in log-likelihood below which the likelihood is flat enough for several minima. */
  private static final double WEAK = 12;

  /**
   * One shock of this size gives the likelihood a minimum that forgets it and one that does not.
   */
  private static final double OUTLIER = 6;

  private final Garch form;
  private final int n;
  private final double[] work;
  private final double[] spare;
  private final double[] adjoint;
  private double presample;

  GarchFilter(Garch form, int n) {
    this.form = form;
    this.n = n;
    this.work = new double[n];
    this.spare = new double[n];
    this.adjoint = new double[n];
  }

  @Override
  public List<double[]> starts(double[] fixed, double[] e) {
    return form.memory
        ? Arrays.stream(STARTS).map(start -> form.near(fixed, start[0], start[1])).toList()
        : List.of(form.near(fixed, 0.3, 0));
  }

  @Override
  public void variances(double[] v, double[] e, double[] h) {
    presample = Span.dot(e, e) / n;
    drive(v, v[0], 1, e, e, presample, h);
  }

  /** Runs the recursion on factor·e·x in place of e², with {@code before} ahead of the rows. */
  private void drive(
      double[] v, double base, double factor, double[] e, double[] x, double before, double[] out) {
    double alpha = factor * v[1];
    double gamma = factor * form.gamma(v);
    // Computed in place and then shifted, because the compiler vectorises only aligned loops.
    if (form.asymmetric) {
      for (int t = 0; t < n; t++) {
        work[t] = base + (alpha * e[t] + gamma * fall(e[t])) * x[t];
      }
    } else {
      for (int t = 0; t < n; t++) {
        work[t] = base + alpha * e[t] * x[t];
      }
    }
    shift(work, 1, base + (v[1] + form.gamma(v) / 2 + form.beta(v)) * before, out);
    for (int lag = 2; lag <= form.order; lag++) {
      for (int t = 0; t < n; t++) {
        out[t] += v[lag] * (t < lag ? before : factor * e[t - lag] * x[t - lag]);
      }
    }
    Columns.accumulate(out, form.beta(v));
  }

  /** min(e, 0) without a branch. */
  private static double fall(double e) {
    return 0.5 * (e - Math.abs(e));
  }

  private void shift(double[] x, int lag, double before, double[] out) {
    System.arraycopy(x, 0, out, lag, n - lag);
    Arrays.fill(out, 0, lag, before);
  }

  @Override
  public void slopes(double[] v, double[] e, double[] h, double[][] q, double[][] slopes) {
    int k = q.length;
    for (int i = 0; i < k; i++) {
      drive(v, 0, -2, e, q[i], -2 * Span.dot(e, q[i]) / n, slopes[i]);
    }
    Arrays.fill(slopes[k], 1);
    for (int t = 0; t < n; t++) {
      work[t] = e[t] * e[t];
    }
    for (int lag = 1; lag <= form.order; lag++) {
      shift(work, lag, presample, slopes[k + lag]);
    }
    if (form.asymmetric) {
      for (int t = 0; t < n; t++) {
        work[t] = e[t] * fall(e[t]);
      }
      shift(work, 1, presample / 2, slopes[k + 2]);
    }
    if (form.memory) {
      shift(h, 1, presample, slopes[slopes.length - 1]);
    }
    for (int i = k; i < slopes.length; i++) {
      Columns.accumulate(slopes[i], form.beta(v));
    }
  }

  /** Leaves out the curvature of the start-up value, which is that of a single row. */
  @Override
  public void addCurvature(
      double[] v, double[] e, double[][] q, double[][] slopes, double[] w, double[][] hessian) {
    // With w run backwards through the recursion, no second derivative has to be run forwards.
    System.arraycopy(w, 0, adjoint, 0, n);
    if (form.memory) {
      Columns.accumulateBackwards(adjoint, form.beta(v));
      int last = slopes.length - 1;
      ahead(1);
      for (int i = 0; i <= last; i++) {
        hessian[i][last] += (i == last ? 2 : 1) * Span.dot(spare, slopes[i]);
      }
    }
    int k = q.length;
    for (int lag = 1; lag <= form.order && k > 0; lag++) {
      ahead(lag);
      addThroughResiduals(v[lag], k + lag, e, q, hessian);
    }
    if (form.asymmetric && k > 0) {
      for (int t = 0; t < n; t++) {
        spare[t] *= (double) (Double.doubleToRawLongBits(e[t]) >>> 63);
      }
      addThroughResiduals(v[2], k + 2, e, q, hessian);
    }
  }

  /** Puts the adjoint of {@code lag} rows later in the spare column. */
  private void ahead(int lag) {
    System.arraycopy(adjoint, lag, spare, 0, n - lag);
    Arrays.fill(spare, n - lag, n, 0);
  }

  /** The curvature of weight·Σ spare·e², where the weight is parameter {@code column}. */
  private void addThroughResiduals(
      double weight, int column, double[] e, double[][] q, double[][] hessian) {
    for (int i = 0; i < q.length; i++) {
      double[] direction = q[i];
      for (int t = 0; t < n; t++) {
        work[t] = spare[t] * direction[t];
      }
      hessian[i][column] -= 2 * Span.dot(work, e);
      for (int j = i; j < q.length; j++) {
        hessian[i][j] += 2 * weight * Span.dot(work, q[j]);
      }
    }
  }

  @Override
  public boolean mayBeLocal(double[] v, double gain, double largestShock) {
    double reaction = v[1] + form.gamma(v) / 2;
    return form.memory
        && (gain < WEAK || reaction < 0.01 || form.beta(v) < 0.7 || largestShock > OUTLIER);
  }
}
