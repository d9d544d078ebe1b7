package io.specwatch.validation;

import io.specwatch.stats.model.Model;

/** The means that Song's chapters share, each with the null model that contains it. */
final class SongMeans {
  static final Recursion NONE = (y, e, t) -> e[t];
  static final Recursion LINEAR = (y, e, t) -> 0.5 * y[t - 1] + e[t];
  static final Recursion POWER = (y, e, t) -> StrictMath.pow(Math.abs(y[t - 1]), 0.8) + e[t];
  static final Recursion RATIO = (y, e, t) -> -y[t - 1] / (1 + y[t - 1] * y[t - 1]) + e[t];

  static final Model POWER_MODEL = Model.formula("c + a*abs(y(-1))^0.8");
  static final Model RATIO_MODEL = Model.formula("c + a*y(-1)/(1 + y(-1)^2)");
  static final Model EXPONENTIAL_MODEL = Model.formula("c + a*y(-1)*exp(-0.5*y(-1)^2)");

  private SongMeans() {}

  static Recursion exponential(double a) {
    return (y, e, t) -> a * y[t - 1] * StrictMath.exp(-0.5 * y[t - 1] * y[t - 1]) + e[t];
  }
}
