package io.specwatch.stats.internal.model;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.model.VarianceForm.Filter;
import io.specwatch.stats.internal.numeric.Span;
import io.specwatch.stats.model.Fitted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model at given parameters on given rows. Immutable; gradients are worked out on request. */
final class Estimate implements Fitted {
  private final Form form;
  private final Data data;
  private final double[] ofMean;
  private final double[] ofVariance;
  private final int[] freeMean;
  private final int[] freeVariance;
  private final String remark;
  private final int n;
  private final double[] mean;
  private final double[] residuals;
  private final double[] sigma;
  private final double logLikelihood;

  Estimate(
      Form form,
      Data data,
      double[] ofMean,
      double[] ofVariance,
      int[] freeMean,
      int[] freeVariance,
      String remark) {
    this.form = form;
    this.data = data;
    this.ofMean = ofMean;
    this.ofVariance = ofVariance;
    this.freeMean = freeMean;
    this.freeVariance = freeVariance;
    this.remark = remark;
    n = data.y.length;
    mean = form.mean().over(data.columns, n).values(ofMean);
    residuals = Columns.difference(data.y, mean);
    double squares = Span.dot(residuals, residuals);
    if (!Double.isFinite(squares)) {
      throw new UntestableException(Estimator.UNDEFINED_MEAN);
    }
    Screening.requireNoise(data.y, squares);
    double[] h = new double[n];
    form.variance()
        .over(data.level, n)
        .variances(form.variance().toWorking(ofVariance, 1), residuals, h);
    logLikelihood = -Columns.gaussianLoss(residuals, h) - n * StrictMath.log(2 * Math.PI) / 2;
    if (!Double.isFinite(logLikelihood)) {
      throw new UntestableException("the variance vanishes or overflows on these data");
    }
    for (int t = 0; t < n; t++) {
      h[t] = Math.sqrt(h[t]);
    }
    sigma = h;
  }

  @Override
  public int start() {
    return data.start;
  }

  @Override
  public Map<String, Double> parameters() {
    return form.named(ofMean, ofVariance);
  }

  @Override
  public double[] mean() {
    return mean.clone();
  }

  @Override
  public double[] sigma() {
    return sigma.clone();
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  @Override
  public double[] shocks() {
    double[] shocks = new double[n];
    for (int t = 0; t < n; t++) {
      shocks[t] = residuals[t] / sigma[t];
    }
    return shocks;
  }

  @Override
  public double[][] meanGradient() {
    double[][] slopes = form.mean().over(data.columns, n).slopes(ofMean, freeMean);
    Arrays.setAll(slopes, i -> slopes[i].clone());
    return slopes;
  }

  @Override
  public double[][] varianceGradient() {
    double[] v = form.variance().toWorking(ofVariance, 1);
    double[] h = new double[n];
    double[][] slopes = new double[v.length][n];
    Filter filter = form.variance().over(data.level, n);
    filter.variances(v, residuals, h);
    filter.slopes(v, residuals, h, new double[0][], slopes);
    double[][] gradient = new double[freeVariance.length][];
    for (int i = 0; i < gradient.length; i++) {
      double[] slope = slopes[freeVariance[i]];
      double chain = form.variance().workingSlope(freeVariance[i], ofVariance);
      for (int t = 0; t < n; t++) {
        slope[t] *= chain / h[t];
      }
      gradient[i] = slope;
    }
    return gradient;
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public Optional<String> boundary() {
    List<String> reached = new ArrayList<>(remark.isEmpty() ? List.of() : List.of(remark));
    double scale = Math.sqrt(Span.dot(residuals, residuals) / n);
    double[] v = form.variance().toWorking(ofVariance, scale);
    for (Limit limit : form.variance().limits()) {
      if (limit.concerns(freeVariance) && limit.slack(v) < 100 * Limit.TOUCHING) {
        reached.add(limit.meaning);
      }
    }
    return reached.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", reached));
  }

  @Override
  public String toString() {
    return "Fitted" + parameters();
  }
}
