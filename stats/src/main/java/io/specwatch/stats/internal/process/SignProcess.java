package io.specwatch.stats.internal.process;

import io.specwatch.stats.internal.numeric.Ranks;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Sₙ(v, u) = mean of [1(e ≤ v) − 1(−e ≤ v)]·1(I ≤ u), at the sample's points.
 *
 * <p>The bracket is −sign(e) where |e| lies beyond |v|, and zero elsewhere. A Fenwick tree over the
 * ranks of |e| therefore gives all n values in one pass along the sweeps of I.
 */
public final class SignProcess implements SymmetryProcess {
  private final Dominance below;
  private final double[] sample;
  private final double[] ones;
  private final double[] ofSample;

  /** The process for a sample's residuals and for its bootstrap draws. */
  public SignProcess(Dominance below, double[] residuals) {
    this.below = below;
    this.sample = residuals;
    this.ones = new double[residuals.length];
    Arrays.fill(ones, 1);
    this.ofSample = values(below, residuals, ones, new Sizes(residuals), residuals);
  }

  @Override
  public void evaluate(double[] residuals, Consumer<double[]> values) {
    values.accept(values(below, residuals, ones, new Sizes(residuals), residuals));
  }

  @Override
  public void recentred(double[] resampled, double[] counts, Consumer<double[]> values) {
    double[] process = values(below, resampled, counts, new Sizes(sample), sample);
    Arrays.setAll(process, j -> process[j] - ofSample[j]);
    values.accept(process);
  }

  /** The absolute values, and their positions from smallest to largest. */
  private static final class Sizes {
    final double[] of;
    final int[] order;

    Sizes(double[] values) {
      of = new double[values.length];
      Arrays.setAll(of, t -> Math.abs(values[t]));
      order = Ranks.order(of);
    }
  }

  private static double[] values(
      Dominance below, double[] e, double[] counts, Sizes levels, double[] v) {
    int n = e.length;
    Sizes sizes = Arrays.equals(e, v) ? levels : new Sizes(e);
    int[] place = new int[n];
    int[] weight = new int[n];
    for (int i = 0; i < n; i++) {
      int t = sizes.order[i];
      place[t] = n - i;
      weight[t] = (int) (-Math.signum(e[t]) * counts[t]);
    }
    int[] beyond = beyond(sizes, levels, v);
    int[] tree = new int[n + 1];
    double[] process = new double[n];
    for (int[] sweep : below.sweeps()) {
      for (int item : sweep) {
        if (item >= 0) {
          for (int node = place[item]; node <= n; node += node & -node) {
            tree[node] += weight[item];
          }
        } else {
          int sum = 0;
          for (int node = beyond[~item]; node > 0; node &= node - 1) {
            sum += tree[node];
          }
          process[~item] += sum;
        }
      }
      clear(tree, sweep, place);
    }
    Arrays.setAll(process, j -> process[j] / n);
    return process;
  }

  /** For each v, how many residuals are larger in size; for a negative v, at least as large. */
  private static int[] beyond(Sizes sizes, Sizes levels, double[] v) {
    int n = v.length;
    int[] beyond = new int[n];
    int smaller = 0;
    int noLarger = 0;
    for (int j : levels.order) {
      while (smaller < n && sizes.of[sizes.order[smaller]] < levels.of[j]) {
        smaller++;
      }
      while (noLarger < n && sizes.of[sizes.order[noLarger]] <= levels.of[j]) {
        noLarger++;
      }
      beyond[j] = n - (v[j] < 0 ? smaller : noLarger);
    }
    return beyond;
  }

  private static void clear(int[] tree, int[] sweep, int[] place) {
    if (sweep.length > tree.length / 32) {
      Arrays.fill(tree, 0);
      return;
    }
    for (int item : sweep) {
      for (int node = item >= 0 ? place[item] : tree.length;
          node < tree.length;
          node += node & -node) {
        tree[node] = 0;
      }
    }
  }
}
