package io.specwatch.stats.internal.model;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.Words;
import io.specwatch.stats.internal.numeric.Span;
import java.util.Arrays;

/** Refuses a series that a model cannot be fitted to, and says why. */
final class Screening {
  /** Rows needed beyond two for each estimated parameter. */
  private static final int SPARE_ROWS = 10;

  /** The sizes whose squares and products stay well within double precision. */
  private static final double LARGEST = 1e60;

  private Screening() {}

  static void requireFittable(Form form, double[] values, int estimated) {
    int needed =
        form.start() + Math.max(2 * estimated, form.variance().terms().size()) + SPARE_ROWS;
    if (values.length < needed) {
      throw new UntestableException(
          "the model needs at least " + needed + " observations, and there are " + values.length);
    }
    double least = values[0];
    double most = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double size = Math.max(most, -least);
    if (least == most
        || (most - least < 1e-9 * size && Arrays.stream(values).distinct().count() <= 16)) {
      throw new UntestableException(
          "the series is frozen: all " + values.length + " values are " + Words.number(most));
    }
    if (size > LARGEST || size < 1 / LARGEST) {
      throw new UntestableException(
          "values of size " + Words.number(size) + " are beyond the range 1e-60 to 1e60");
    }
    if (form.variance().followsLevel() && least <= 0) {
      throw new UntestableException(
          form.variance().describe()
              + " needs a rate above zero, but "
              + Arrays.stream(values).filter(value -> value <= 0).count()
              + " of the values are at or below it; monitor the level (transform: none), or use"
              + " variance: constant (Vasicek) for rates near zero");
    }
    if (isSmooth(values)) {
      throw new UntestableException(
          "the series is a straight line or a smooth curve, with no noise to model");
    }
  }

  /** Whether nearly every change repeats the one before. A line's returns are a smooth curve. */
  private static boolean isSmooth(double[] values) {
    int rough = 0;
    for (int t = 2; t < values.length && rough <= values.length / 10; t++) {
      double change = values[t] - values[t - 1];
      if (!(Math.abs(change - (values[t - 1] - values[t - 2])) < 0.05 * Math.abs(change))) {
        rough++;
      }
    }
    return rough <= values.length / 10;
  }

  /** Refuses residuals that are only rounding errors. */
  static void requireNoise(double[] y, double squares) {
    double size = Span.dot(y, y);
    if (squares > 1e-18 * size) {
      return;
    }
    double[] centred = Columns.difference(y, Columns.filled(y.length, y[0]));
    if (squares <= 1e-18 * Span.dot(centred, centred) || squares <= 1e-30 * size) {
      throw new UntestableException("the mean fits the series exactly, with no noise to model");
    }
  }
}
