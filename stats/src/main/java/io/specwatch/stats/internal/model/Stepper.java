package io.specwatch.stats.internal.model;

import io.specwatch.stats.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A model run forwards: it turns shocks into values and remembers the past that it needs. */
public final class Stepper {
  /** A ring of a power of two, longer than the furthest lag. */
  private static final int MASK = 2 * Integer.highestOneBit(Term.MAX_LAG) - 1;

  private static final int SETTLING_STEPS = 20;

  private final List<String> covariates;

  /** The series, then each covariate. */
  private final double[][] past;

  /** The newest residual first. */
  private final double[] residuals = new double[Garch.MAX_ORDER];

  private Regime regime;
  private double variance;
  private int now;

  private static final class Regime {
    final ToDoubleFunction<double[]> mean;
    final VarianceForm variance;
    final double[] varianceParameters;
    final int residualLags;
    final int[] sources;
    final int[] lags;
    final double[] terms;

    Regime(Form form, Map<String, Double> parameters, List<String> covariates) {
      mean = form.mean().at(Form.vector(form.mean().names(), parameters));
      variance = form.variance();
      varianceParameters = Form.vector(variance.names(), parameters);
      residualLags = Math.max(1, variance.terms().size());
      List<Term> read = form.mean().terms();
      sources = read.stream().mapToInt(t -> covariates.indexOf(t.variable()) + 1).toArray();
      lags = read.stream().mapToInt(Term::lag).toArray();
      terms = new double[lags.length];
    }
  }

  /** Starts near the model's long-run level and variance. */
  public Stepper(Form form, Map<String, Double> parameters, List<String> covariates) {
    this.covariates = covariates;
    this.past = new double[covariates.size() + 1][MASK + 1];
    this.regime = new Regime(form, parameters, covariates);
    double level = restingLevel(regime);
    Arrays.fill(past[0], regime.variance.followsLevel() && !(level > 0) ? 1 : level);
    this.variance = regime.variance.restingVariance(regime.varianceParameters);
    Arrays.fill(residuals, Math.sqrt(variance));
  }

  /** A level that the mean pulls towards, by the secant method; 0 if there is none. */
  private static double restingLevel(Regime regime) {
    double before = 0.5;
    double level = 1;
    for (int i = 0; i < SETTLING_STEPS; i++) {
      double slope = (drift(regime, level) - drift(regime, before)) / (level - before);
      if (!(slope < -1e-9)) {
        return Double.isFinite(drift(regime, 0)) ? 0 : 1;
      }
      before = level;
      level -= drift(regime, level) / slope;
      if (Math.abs(level - before) <= 1e-3 * Math.abs(level)) {
        break;
      }
    }
    return level;
  }

  private static double drift(Regime regime, double level) {
    for (int i = 0; i < regime.terms.length; i++) {
      regime.terms[i] = regime.sources[i] == 0 ? level : 0;
    }
    return regime.mean.applyAsDouble(regime.terms) - level;
  }

  /** Goes on from the same past under another model. */
  public void switchTo(Form form, Map<String, Double> parameters) {
    regime = new Regime(form, parameters, covariates);
  }

  /** The next value, given its shock and its row's covariates. */
  public double next(double shock, double[] row) {
    Regime r = regime;
    double level = past[0][now];
    now = (now + 1) & MASK;
    for (int c = 0; c < row.length; c++) {
      past[c + 1][now] = row[c];
    }
    for (int i = 0; i < r.terms.length; i++) {
      r.terms[i] = past[r.sources[i]][(now - r.lags[i]) & MASK];
    }
    variance = r.variance.next(r.varianceParameters, level, residuals, variance);
    for (int lag = r.residualLags - 1; lag > 0; lag--) {
      residuals[lag] = residuals[lag - 1];
    }
    residuals[0] = Math.sqrt(variance) * shock;
    double value = r.mean.applyAsDouble(r.terms) + residuals[0];
    // A discrete step can cross zero where the diffusion cannot, so it is reflected.
    past[0][now] = r.variance.followsLevel() ? Math.abs(value) : value;
    return past[0][now];
  }
}
