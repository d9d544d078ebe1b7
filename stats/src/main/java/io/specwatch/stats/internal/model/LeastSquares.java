package io.specwatch.stats.internal.model;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.model.MeanForm.Surface;
import io.specwatch.stats.internal.numeric.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Fits a mean by least squares. Parameters that enter linearly are always solved exactly; the
 * others are screened from many starts, and the best few refined by Gauss–Newton steps.
 */
final class LeastSquares {
  private static final int SCREENED = 24;
  private static final int REFINED = 3;
  private static final int MOST_STEPS = 60;
  private static final int MOST_HALVINGS = 20;

  /** A fitted mean; the basis spans its derivatives in the free parameters. */
  static final class Solution {
    final double[] parameters;
    final double[] residuals;
    final Basis basis;
    final double squares;

    Solution(double[] parameters, double[] residuals, Basis basis) {
      this.parameters = parameters;
      this.residuals = residuals;
      this.basis = basis;
      double sum = Span.dot(residuals, residuals);
      this.squares = Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
    }
  }

  private final Surface surface;
  private final double[] y;
  private final double[] fixed;
  private final int[] free;
  private final int[] linear;

  LeastSquares(Surface surface, double[] y, double[] fixed) {
    this.surface = surface;
    this.y = y;
    this.fixed = fixed;
    this.free = Form.free(fixed);
    this.linear = surface.isLinearIn(free) ? free : linearAmong(surface, free);
  }

  private static int[] linearAmong(Surface surface, int[] free) {
    int[] linear = {};
    for (int i : free) {
      int[] more = IntStream.concat(Arrays.stream(linear), IntStream.of(i)).toArray();
      linear = surface.isLinearIn(more) ? more : linear;
    }
    return linear;
  }

  /** The best fit found; {@code columns} are the mean's terms, which suggest sizes to start at. */
  Solution solve(double[][] columns, double[] warm) {
    if (linear.length == free.length) {
      return finite(solveLinear(Form.orElse(fixed, new double[fixed.length])));
    }
    Comparator<Solution> byFit = Comparator.comparingDouble(solution -> solution.squares);
    List<Solution> best = new ArrayList<>();
    for (double[] start : starts(columns, warm)) {
      best.add(solveLinear(start));
      best.sort(byFit);
      best.subList(Math.min(REFINED, best.size()), best.size()).clear();
    }
    return at(finite(best.stream().map(this::refine).min(byFit).orElseThrow()).parameters);
  }

  /** The parameters, near {@code from}, whose mean comes closest to y less these residuals. */
  Solution leaving(double[] residuals, double[] from) {
    LeastSquares towards = new LeastSquares(surface, Columns.difference(y, residuals), fixed);
    return at(towards.refine(towards.solveLinear(from)).parameters);
  }

  private Solution at(double[] parameters) {
    double[] residuals = Columns.difference(y, surface.values(parameters));
    return new Solution(parameters, residuals, new Basis(surface.slopes(parameters, free)));
  }

  private static Solution finite(Solution solution) {
    if (Double.isInfinite(solution.squares)) {
      throw new UntestableException(Estimator.UNDEFINED_MEAN);
    }
    return solution;
  }

  private Solution solveLinear(double[] from) {
    double[] parameters = from.clone();
    for (int i : linear) {
      parameters[i] = 0;
    }
    double[] residuals = Columns.difference(y, surface.values(parameters));
    Basis basis = new Basis(surface.slopes(parameters, linear));
    double[] coordinates = basis.remove(residuals);
    // Under a large offset the first pass leaves a rounding error as large as the residuals' mean.
    Columns.add(coordinates, 1, basis.remove(residuals));
    return new Solution(basis.moved(parameters, linear, coordinates), residuals, basis);
  }

  private Solution refine(Solution start) {
    Solution current = start;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(current.squares); step++) {
      Basis basis = new Basis(surface.slopes(current.parameters, free));
      double[] move = basis.remove(current.residuals.clone());
      if (!(Span.dot(move, move) > 1e-10 * current.squares / y.length)) {
        break;
      }
      double[] target = basis.moved(current.parameters, free, move);
      Solution next = search(current, target, false);
      if (IntStream.of(free).anyMatch(growsMuch(current.parameters, target))) {
        Solution other = search(current, target, true);
        next = other.squares < next.squares ? other : next;
      }
      if (next.squares >= current.squares) {
        break;
      }
      current = next;
    }
    return current;
  }

  /**
   * Halves the step until it improves the fit. Taken in the reciprocals of the parameters that it
   * enlarges, it can pass through infinity, as theta must in kappa·(theta − y) if kappa changes
   * sign.
   */
  private Solution search(Solution from, double[] target, boolean inReciprocals) {
    IntPredicate grows = growsMuch(from.parameters, target);
    double share = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
      double[] moved = from.parameters.clone();
      for (int i : free) {
        double step = share * (target[i] - moved[i]);
        moved[i] =
            inReciprocals && grows.test(i) ? moved[i] / (1 - step / moved[i]) : moved[i] + step;
      }
      Solution next = solveLinear(moved);
      if (next.squares < from.squares) {
        return next;
      }
    }
    return from;
  }

  private IntPredicate growsMuch(double[] from, double[] to) {
    return i -> from[i] != 0 && to[i] / from[i] > 1.5 && Arrays.binarySearch(linear, i) < 0;
  }

  /** A parameter may be a pure number, a location, a scale or the inverse of one. */
  private List<double[]> starts(double[][] columns, double[] warm) {
    List<double[]> starts = new ArrayList<>();
    if (Form.free(warm).length == 0) {
      starts.add(Form.orElse(fixed, warm));
    }
    for (double plain : new double[] {1, 0.5, -1, 2}) {
      starts.add(Form.orElse(fixed, Columns.filled(fixed.length, plain)));
    }
    double[][] sizes =
        Arrays.stream(columns.length == 0 ? new double[][] {y} : columns)
            .map(LeastSquares::sizes)
            .toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(1);
    for (int s = 0; s < SCREENED * Math.min(4, free.length - linear.length); s++) {
      double[] start = fixed.clone();
      for (int i : free) {
        double[] size = sizes[random.nextInt(sizes.length)];
        double spread = size[1];
        double factor =
            (random.nextInt(3) == 0 ? -1 : 1) * FastMath.exp(3 * random.nextDouble() - 1.5);
        start[i] =
            switch (random.nextInt(5)) {
              case 0 -> factor;
              case 1 -> factor / spread;
              case 2 -> factor / (spread * spread);
              case 3 -> factor * spread;
              default -> size[0] + spread * (3 * random.nextDouble() - 1.5);
            };
      }
      starts.add(start);
    }
    return starts;
  }

  /** The mean and the standard deviation. */
  private static double[] sizes(double[] column) {
    double mean = Arrays.stream(column).average().orElse(0);
    double[] centred = Columns.difference(column, Columns.filled(column.length, mean));
    double spread = Math.sqrt(Span.dot(centred, centred) / column.length);
    return new double[] {mean, spread > 0 ? spread : 1};
  }
}
