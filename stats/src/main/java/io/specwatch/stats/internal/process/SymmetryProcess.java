package io.specwatch.stats.internal.process;

import java.util.function.Consumer;

/** A process that is zero on average where residuals are symmetric given the variables I. */
public interface SymmetryProcess {
  /**
   * Hands over the values, in one or more arrays that are valid only during the call. They are
   * scaled so that their sum of squares is the Cramér–von Mises statistic, and √n times the largest
   * is the Kolmogorov–Smirnov one.
   */
  void evaluate(double[] residuals, Consumer<double[]> values);

  /**
   * The same for a true resample, less the process of the sample and at the sample's points.
   *
   * @param resampled the residuals of the smooth refitted to the resample
   * @param counts how often each row is in the resample
   */
  void recentred(double[] resampled, double[] counts, Consumer<double[]> values);
}
