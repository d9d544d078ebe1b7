package io.specwatch.stats.internal.model;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import io.specwatch.stats.internal.numeric.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.util.FastMath;

/** h = sigma²·y(-1)^(2·gamma). The working parameters are log sigma and, if it is free, gamma. */
enum LevelPower implements VarianceForm {
  CONSTANT,
  CIR,
  CKLS;

  private static final int HIGHEST_POWER = 5;

  @Override
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String describe() {
    return this == CONSTANT ? "a constant variance" : name();
  }

  @Override
  public List<Term> terms() {
    return followsLevel() ? List.of(Term.y(1)) : List.of();
  }

  @Override
  public List<String> names() {
    return this == CKLS ? List.of("sigma", "gamma") : List.of("sigma");
  }

  @Override
  public boolean followsLevel() {
    return this != CONSTANT;
  }

  @Override
  public void validate(double[] given) {
    if (given[0] <= 0) {
      throw new SettingException("parameters.sigma", "must be above 0, not " + given[0]);
    }
    if (this == CKLS && (given[1] < 0 || given[1] > HIGHEST_POWER)) {
      throw new SettingException(
          "parameters.gamma", "must be from 0 to " + HIGHEST_POWER + ", not " + given[1]);
    }
  }

  @Override
  public double[] typical(double[] given) {
    return Form.orElse(given, new double[] {this == CONSTANT ? 1 : this == CIR ? 0.1 : 0.04, 1});
  }

  @Override
  public double restingVariance(double[] parameters) {
    return parameters[0] * parameters[0];
  }

  @Override
  public double next(double[] parameters, double level, double[] residuals, double variance) {
    double factor =
        this == CONSTANT ? 1 : this == CIR ? level : FastMath.pow(level, 2 * parameters[1]);
    return parameters[0] * parameters[0] * factor;
  }

  @Override
  public double[] toWorking(double[] parameters, double scale) {
    double[] working = parameters.clone();
    working[0] = StrictMath.log(parameters[0] / scale);
    return working;
  }

  @Override
  public double[] fromWorking(double[] working, double scale) {
    double[] parameters = working.clone();
    parameters[0] = scale * StrictMath.exp(working[0]);
    return parameters;
  }

  @Override
  public double workingSlope(int i, double[] parameters) {
    return i == 0 ? 1 / parameters[0] : 1;
  }

  @Override
  public List<Limit> limits() {
    return this != CKLS
        ? List.of()
        : List.of(
            Limit.on(1, 2, 1, 0, "gamma is 0: volatility does not rise with the level"),
            Limit.on(1, 2, -1, HIGHEST_POWER, "gamma is at its upper limit of " + HIGHEST_POWER));
  }

  @Override
  public Filter over(double[] level, int n) {
    double[] logs = this == CKLS ? Arrays.stream(level).map(FastMath::log).toArray() : level;
    return new Filter() {
      @Override
      public List<double[]> starts(double[] fixed, double[] e) {
        double[] v = Form.orElse(fixed, new double[] {0, 0.5});
        if (Double.isNaN(fixed[0])) {
          double[] h = new double[n];
          variances(v, e, h);
          double sum = 0;
          for (int t = 0; t < n; t++) {
            sum += e[t] * e[t] / h[t];
          }
          v[0] = StrictMath.log(sum / n) / 2;
        }
        return List.of(v);
      }

      @Override
      public void variances(double[] v, double[] e, double[] h) {
        if (LevelPower.this == CKLS) {
          Arrays.setAll(h, t -> FastMath.exp(2 * (v[0] + v[1] * logs[t])));
          return;
        }
        double square = StrictMath.exp(2 * v[0]);
        Arrays.fill(h, followsLevel() ? 0 : square);
        if (followsLevel()) {
          Columns.add(h, square, level);
        }
      }

      @Override
      public void slopes(double[] v, double[] e, double[] h, double[][] q, double[][] slopes) {
        for (double[] slope : slopes) {
          Arrays.fill(slope, 0);
        }
        Columns.add(slopes[q.length], 2, h);
        if (LevelPower.this == CKLS) {
          Arrays.setAll(slopes[q.length + 1], t -> 2 * h[t] * logs[t]);
        }
      }

      @Override
      public void addCurvature(
          double[] v, double[] e, double[][] q, double[][] slopes, double[] w, double[][] hessian) {
        int k = q.length;
        hessian[k][k] += 2 * Span.dot(w, slopes[k]);
        if (LevelPower.this == CKLS) {
          hessian[k][k + 1] += 2 * Span.dot(w, slopes[k + 1]);
          for (int t = 0; t < n; t++) {
            hessian[k + 1][k + 1] += 2 * w[t] * slopes[k + 1][t] * logs[t];
          }
        }
      }

      @Override
      public boolean mayBeLocal(double[] v, double gain, double largestShock) {
        return false;
      }
    };
  }
}
