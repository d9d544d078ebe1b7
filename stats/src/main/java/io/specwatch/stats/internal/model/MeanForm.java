package io.specwatch.stats.internal.model;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import io.specwatch.stats.internal.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A conditional mean as a function of its parameters and terms. */
public sealed interface MeanForm permits Autoregression, Threshold, Formula {
  /** The highest order of an autoregression. */
  int MAX_ORDER = 50;

  /** Reads a mean as a configuration writes it. */
  static MeanForm parse(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
    if (plain.equals("zero") || plain.equals("constant")) {
      return new Autoregression(plain.equals("constant"), 0);
    }
    Matcher ordered = Pattern.compile("(t?ar)\\(([-\\d.,]*)\\)").matcher(plain);
    if (ordered.matches()) {
      int order = ordered.group(2).matches("\\d{1,6}") ? Integer.parseInt(ordered.group(2)) : 0;
      if (order < 1 || order > MAX_ORDER) {
        throw new SettingException(
            "mean", "the order in " + plain + " must be a whole number from 1 to " + MAX_ORDER);
      }
      return ordered.group(1).equals("ar") ? new Autoregression(true, order) : new Threshold(order);
    }
    if (List.of("vasicek", "cir", "ckls").contains(plain)) {
      String variance = plain.equals("vasicek") ? "constant" : plain;
      throw new SettingException(
          "mean", "declare " + plain + " as mean ar(1), variance " + variance + ", transform none");
    }
    // A lone word would pass as a formula of one parameter, and hide a slip of the keyboard.
    if (plain.matches("\\p{L}[\\p{L}\\d_]{0,40}(\\([1-9][\\d,]{0,9}\\))?")
        && !plain.startsWith("y(")) {
      throw new SettingException(
          "mean",
          "'"
              + text
              + "' is neither a known mean nor a formula such as a + b*y(-1); "
              + Spelling.advice(plain, List.of("zero", "constant", "ar(1)", "tar(1)")));
    }
    return FormulaParser.parse(text.strip());
  }

  /** As in a configuration. */
  String text();

  /** As in a sentence. */
  String describe();

  List<Term> terms();

  List<String> names();

  /** The given parameters, completed for a simulation of returns or, if so asked, of a rate. */
  double[] typical(double[] given, boolean rate);

  /** The mean of one row from the values of its terms. Not safe across threads. */
  ToDoubleFunction<double[]> at(double[] parameters);

  /** The mean over {@code n} rows, whose terms are the columns. */
  Surface over(double[][] columns, int n);

  /** A mean over fixed rows. Not safe across threads. */
  interface Surface {
    double[] values(double[] parameters);

    /** The derivative in each of the chosen parameters. Callers leave the arrays unchanged. */
    double[][] slopes(double[] parameters, int[] chosen);

    /** Whether the mean is linear in the chosen parameters together. */
    default boolean isLinearIn(int[] chosen) {
      return true;
    }

    /** The fixed parameters, and estimates of those that have no derivative. */
    default double[] settleSteps(double[] y, double[] fixed) {
      return fixed;
    }
  }
}
