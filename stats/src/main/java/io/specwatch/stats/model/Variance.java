package io.specwatch.stats.model;

import io.specwatch.stats.Term;
import io.specwatch.stats.internal.model.VarianceForm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The form of a model's conditional variance h, given past residuals e. Immutable. */
public final class Variance {
  private final VarianceForm form;

  private Variance(VarianceForm form) {
    this.form = form;
  }

  /** h = sigma². */
  public static Variance constant() {
    return parse("constant");
  }

  /** h = omega + alpha1·e(-1)² + ... + alphaQ·e(-Q)². */
  public static Variance arch(int order) {
    return parse("arch(" + order + ")");
  }

  /** h = omega + alpha·e(-1)² + beta·h(-1). */
  public static Variance garch() {
    return parse("garch(1,1)");
  }

  /** GARCH(1,1), plus gamma·e(-1)² after a negative residual. */
  public static Variance gjr() {
    return parse("gjr(1,1)");
  }

  /** h = sigma²·y(-1), for the level of a positive short rate. */
  public static Variance cir() {
    return parse("cir");
  }

  /** h = sigma²·y(-1)^(2·gamma), for the level of a positive short rate. */
  public static Variance ckls() {
    return parse("ckls");
  }

  /**
   * Reads a variance as a configuration file writes it.
   *
   * @throws io.specwatch.stats.SettingException keyed {@code variance}
   */
  public static Variance parse(String text) {
    return new Variance(VarianceForm.parse(text));
  }

  /** The lags of the series that drive the variance, directly or through their residuals. */
  public List<Term> terms() {
    return form.terms();
  }

  public List<String> parameterNames() {
    return form.names();
  }

  /** Whether the variance follows the level of the series, which must then stay above zero. */
  public boolean followsLevel() {
    return form.followsLevel();
  }

  /** The variance as a sentence names it, such as "GARCH(1,1)". */
  public String describe() {
    return form.describe();
  }

  VarianceForm form() {
    return form;
  }

  /** The variance as a configuration file writes it. */
  @Override
  public String toString() {
    return form.text();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variance variance && form.text().equals(variance.form.text());
  }

  @Override
  public int hashCode() {
    return form.text().hashCode();
  }
}
