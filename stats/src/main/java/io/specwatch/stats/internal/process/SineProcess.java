package io.specwatch.stats.internal.process;

import io.specwatch.stats.Kernel;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;

/**
 * Rₙ(w, u) = mean of sin(w e)·1(I ≤ u), at the sample's I and at equally spaced frequencies, with e
 * in units of the root mean square of the sample's residuals.
 */
public final class SineProcess implements SymmetryProcess {
  /** The normal density, and the aliases of the trapezoid rule, are below 1e-10 this far out. */
  private static final double REACH = 7;

  private static final double GRID_STEP = 0.125;
  private static final int GRID_POINTS = 24;

  private final Dominance below;
  private final double[] sample;
  private final double scale;
  private final boolean integrated;

  private SineProcess(Dominance below, double[] residuals, boolean integrated) {
    this.below = below;
    this.sample = residuals;
    double squares = 0;
    for (double e : residuals) {
      squares += e * e;
    }
    this.scale = Math.sqrt(squares / residuals.length);
    this.integrated = integrated;
  }

  /** At the nodes of a rule that integrates its square against the normal density. */
  public static SineProcess integrated(Dominance below, double[] residuals) {
    return new SineProcess(below, residuals, true);
  }

  /** At w = ⅛, ¼, …, 3. */
  public static SineProcess onGrid(Dominance below, double[] residuals) {
    return new SineProcess(below, residuals, false);
  }

  @Override
  public void evaluate(double[] residuals, Consumer<double[]> values) {
    double step = step(largest(residuals));
    Sines sines = new Sines(residuals, step / scale);
    emit(step, terms -> System.arraycopy(sines.next(), 0, terms, 0, terms.length), values);
  }

  @Override
  public void recentred(double[] resampled, double[] counts, Consumer<double[]> values) {
    double step = step(Math.max(largest(resampled), largest(sample)));
    Sines drawn = new Sines(resampled, step / scale);
    Sines original = new Sines(sample, step / scale);
    emit(
        step,
        terms -> {
          double[] ofDraw = drawn.next();
          double[] ofSample = original.next();
          Arrays.setAll(terms, t -> counts[t] * ofDraw[t] - ofSample[t]);
        },
        values);
  }

  private void emit(double step, Consumer<double[]> nextTerms, Consumer<double[]> values) {
    int n = sample.length;
    double[] terms = new double[n];
    double[] process = new double[n];
    int frequencies = integrated ? (int) (REACH / step) : GRID_POINTS;
    for (int k = 1; k <= frequencies; k++) {
      nextTerms.accept(terms);
      below.sums(terms, process);
      // The square is even in w and zero at w = 0, so the positive nodes count twice.
      double weight = (integrated ? Math.sqrt(2 * step * Kernel.GAUSSIAN.at(k * step)) : 1) / n;
      for (int j = 0; j < n; j++) {
        process[j] *= weight;
      }
      values.accept(process);
    }
  }

  /** The square oscillates up to twice as fast as the largest residual. */
  private double step(double largest) {
    return integrated ? 2 * Math.PI / (2 * largest / scale + REACH) : GRID_STEP;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** sin θ, sin 2θ, … by the recurrence of Chebyshev's polynomials. */
  private static final class Sines {
    private final double[] twiceCosine;
    private double[] last;
    private double[] beforeLast;

    Sines(double[] values, double step) {
      twiceCosine = new double[values.length];
      last = new double[values.length];
      beforeLast = new double[values.length];
      Arrays.setAll(twiceCosine, t -> 2 * FastMath.cos(step * values[t]));
      Arrays.setAll(beforeLast, t -> -FastMath.sin(step * values[t]));
    }

    double[] next() {
      double[] next = beforeLast;
      for (int t = 0; t < next.length; t++) {
        next[t] = twiceCosine[t] * last[t] - next[t];
      }
      beforeLast = last;
      last = next;
      return next;
    }
  }
}
