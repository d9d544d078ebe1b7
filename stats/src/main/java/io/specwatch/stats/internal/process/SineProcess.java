package io.specwatch.stats.internal.process;

import io.specwatch.stats.Kernel;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Rₙ(w, u) = mean of sin(w e)·1(I ≤ u), at the sample's I and at equally spaced frequencies w. It
 * is odd in w, so the positive ones suffice.
 */
public final class SineProcess {
  /** The normal density, and the aliases of the trapezoid rule, are below 1e-10 this far out. */
  private static final double REACH = 7;

  private static final double GRID_STEP = 0.125;
  private static final int GRID_POINTS = 24;

  private final Dominance below;
  private final double[] twiceCosine;
  private final double[] sums;
  private double[] last;
  private double[] beforeLast;

  private SineProcess(double[] e, Dominance below, double step) {
    this.below = below;
    twiceCosine = Arrays.stream(e).map(value -> 2 * FastMath.cos(step * value)).toArray();
    beforeLast = Arrays.stream(e).map(value -> -FastMath.sin(step * value)).toArray();
    last = new double[e.length];
    sums = new double[e.length];
  }

  /** Σⱼ ∫ Rₙ(w, Iⱼ)² dΦ(w), for residuals of about unit size. */
  public static double integratedSquares(double[] e, Dominance below) {
    // The square oscillates up to twice as fast as the largest residual.
    double largest = Arrays.stream(e).map(Math::abs).max().orElse(0);
    double step = 2 * Math.PI / (2 * largest + REACH);
    SineProcess process = new SineProcess(e, below, step);
    double total = 0;
    for (int k = 1; k * step <= REACH; k++) {
      double squares = 0;
      for (double sum : process.next()) {
        squares += sum * sum;
      }
      total += 2 * step * Kernel.GAUSSIAN.at(k * step) * squares;
    }
    return total / e.length / e.length;
  }

  /** The largest |Rₙ(w, Iⱼ)| for w = ⅛, ¼, …, 3. */
  public static double largest(double[] e, Dominance below) {
    SineProcess process = new SineProcess(e, below, GRID_STEP);
    double largest = 0;
    for (int k = 0; k < GRID_POINTS; k++) {
      for (double sum : process.next()) {
        largest = Math.abs(sum) > largest ? Math.abs(sum) : largest;
      }
    }
    return largest / e.length;
  }

  /** n·Rₙ at the next frequency, by the recurrence sin (k+1)θ = 2 cos θ sin kθ − sin (k−1)θ. */
  private double[] next() {
    double[] sines = beforeLast;
    for (int t = 0; t < sines.length; t++) {
      sines[t] = twiceCosine[t] * last[t] - sines[t];
    }
    beforeLast = last;
    last = sines;
    below.sums(sines, sums);
    return sums;
  }
}
