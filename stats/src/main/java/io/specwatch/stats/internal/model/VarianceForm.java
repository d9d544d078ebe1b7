package io.specwatch.stats.internal.model;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import io.specwatch.stats.internal.Spelling;
import java.util.List;
import java.util.Locale;

/**
 * A conditional variance. The optimiser sees <em>working</em> parameters, which describe residuals
 * that have been divided by a scale; all others are in the data's units.
 */
public sealed interface VarianceForm permits Garch, LevelPower {
  /** Reads a variance as a configuration writes it. */
  static VarianceForm parse(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
    if (plain.matches("arch\\(-?\\d{1,6}\\)")) {
      int order = Integer.parseInt(plain.substring("arch(".length(), plain.length() - 1));
      if (order < 1 || order > Garch.MAX_ORDER) {
        throw new SettingException(
            "variance", "the order in " + plain + " must be from 1 to " + Garch.MAX_ORDER);
      }
      return new Garch(order, false, false);
    }
    List<String> known = List.of("constant", "arch(1)", "garch(1,1)", "gjr(1,1)", "cir", "ckls");
    return switch (plain) {
      case "constant" -> LevelPower.CONSTANT;
      case "cir" -> LevelPower.CIR;
      case "ckls" -> LevelPower.CKLS;
      case "garch(1,1)", "garch" -> new Garch(1, false, true);
      case "gjr(1,1)", "gjr" -> new Garch(1, true, true);
      case "vasicek" ->
          throw new SettingException(
              "variance", "declare vasicek as mean ar(1), variance constant, transform none");
      default ->
          throw new SettingException(
              "variance", "'" + text + "' is unknown; " + Spelling.advice(plain, known));
    };
  }

  /** As in a configuration. */
  String text();

  /** As in a sentence. */
  String describe();

  List<Term> terms();

  List<String> names();

  boolean followsLevel();

  /** Refuses given parameters that no variance can have. */
  void validate(double[] given);

  /** The given parameters, completed for a simulation. */
  double[] typical(double[] given);

  /** A variance to begin a simulation with. */
  double restingVariance(double[] parameters);

  /** One step, from the last value, the last residuals (newest first) and the last variance. */
  double next(double[] parameters, double level, double[] residuals, double variance);

  double[] toWorking(double[] parameters, double scale);

  double[] fromWorking(double[] working, double scale);

  /** The derivative of working parameter i in its counterpart, at a scale of 1. */
  double workingSlope(int i, double[] parameters);

  /** The limits on the working parameters. */
  List<Limit> limits();

  /** The variance over {@code n} rows; {@code level} is y(-1), if the variance follows it. */
  Filter over(double[] level, int n);

  /** A variance over fixed rows, in working parameters v. Not safe across threads. */
  interface Filter {
    /** Points to start from that respect the limits, for residuals e with mean square 1. */
    List<double[]> starts(double[] fixed, double[] e);

    /** Writes the variances to h. */
    void variances(double[] v, double[] e, double[] h);

    /**
     * Writes the derivatives of the variances last computed: first along each direction q in which
     * the mean can move, then in each v.
     */
    void slopes(double[] v, double[] e, double[] h, double[][] q, double[][] slopes);

    /** Adds Σ w·∂²h to the upper triangle of the Hessian, after {@link #slopes}. */
    void addCurvature(
        double[] v, double[] e, double[][] q, double[][] slopes, double[] w, double[][] hessian);

    /** Whether a minimum, with this gain in log-likelihood over a constant, may be only local. */
    boolean mayBeLocal(double[] v, double gain, double largestShock);
  }
}
