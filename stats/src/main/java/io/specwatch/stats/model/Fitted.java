package io.specwatch.stats.model;

import java.util.Map;
import java.util.Optional;

/**
 * A successful fit. Every array covers the sample's rows from {@link #start()} to the last, and is
 * the caller's own copy.
 */
public non-sealed interface Fitted extends Fit {
  /** The first row that has all the lags the model needs. */
  int start();

  @Override
  Map<String, Double> parameters();

  /** The conditional mean of each row. */
  double[] mean();

  /** The conditional standard deviation of each row. */
  double[] sigma();

  /** Each value less its conditional mean. */
  double[] residuals();

  /** The standardised residuals. */
  double[] shocks();

  /** ∂m/∂θ, one array for each estimated parameter of the mean; fixed ones are left out. */
  double[][] meanGradient();

  /** ∂log σ²/∂θ, one array for each estimated parameter of the variance. */
  double[][] varianceGradient();

  /** The Gaussian log-likelihood. */
  double logLikelihood();

  /** Which limit of the parameter space the fit ended on, in words, if any. */
  Optional<String> boundary();
}
