package io.specwatch.stats.internal.process;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.numeric.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The relation xₜ ≤ xⱼ in every coordinate, cut into <em>sweeps</em> (Bentley, 1980).
 *
 * <p>A sweep is a list of sources t and queries j, the latter written ~j. Each pair with xₜ ≤ xⱼ
 * has its source before its query in exactly one sweep, and no other pair has. So a sum over such
 * pairs is a running sum, of length O(n logᵈ⁻¹ n) in all.
 */
public final class Dominance {
  private static final int MOST_ENTRIES = 1 << 23;

  private final int[][] ranks;
  private final List<int[]> sweeps = new ArrayList<>();
  private long entries;

  /** The relation among the rows of x, which has one array a variable. */
  public Dominance(double[]... x) {
    ranks = Arrays.stream(x).map(Dominance::ranks).toArray(int[][]::new);
    int n = size();
    int[] items = new int[2 * n];
    Arrays.setAll(items, i -> i - n);
    cut(items, 0);
  }

  int size() {
    return ranks[0].length;
  }

  List<int[]> sweeps() {
    return sweeps;
  }

  /** Writes Σₜ weightsₜ 1(xₜ ≤ xⱼ) for each j. */
  public void sums(double[] weights, double[] into) {
    Arrays.fill(into, 0);
    for (int[] sweep : sweeps) {
      double sum = 0;
      for (int item : sweep) {
        if (item >= 0) {
          sum += weights[item];
        } else {
          into[~item] += sum;
        }
      }
    }
  }

  /** Covers the pairs among items that the coordinates before k already put in order. */
  private void cut(int[] items, int k) {
    int[] sweep = trimmed(sorted(items, ranks[k]));
    if (sweep.length == 0) {
      return;
    }
    if (k < ranks.length - 1) {
      halve(sweep, k);
      return;
    }
    // An array's header costs as much as a few entries.
    entries += sweep.length + 6;
    if (entries > MOST_ENTRIES && k > 0) {
      throw new UntestableException(
          size() + " observations are too many for " + ranks.length + " variables at once");
    }
    sweeps.add(sweep);
  }

  /** A source of the first half precedes each query of the second; the halves are cut in turn. */
  private void halve(int[] sweep, int k) {
    if (sweep.length == 0) {
      return;
    }
    int middle = sweep.length / 2;
    int[] across = new int[sweep.length];
    int count = 0;
    for (int i = 0; i < sweep.length; i++) {
      if ((sweep[i] >= 0) == (i < middle)) {
        across[count++] = sweep[i];
      }
    }
    cut(Arrays.copyOf(across, count), k + 1);
    halve(trimmed(Arrays.copyOfRange(sweep, 0, middle)), k);
    halve(trimmed(Arrays.copyOfRange(sweep, middle, sweep.length)), k);
  }

  /** By rank, with sources before the queries that they tie with. */
  private static int[] sorted(int[] items, int[] rank) {
    long[] keys = new long[items.length];
    for (int i = 0; i < items.length; i++) {
      int item = items[i];
      long place = item >= 0 ? 2L * rank[item] : 2L * rank[~item] + 1;
      keys[i] = place << Integer.SIZE | Integer.toUnsignedLong(item);
    }
    Arrays.sort(keys);
    int[] sorted = new int[items.length];
    Arrays.setAll(sorted, i -> (int) keys[i]);
    return sorted;
  }

  /** Without the queries before the first source, and the sources after the last query. */
  private static int[] trimmed(int[] sweep) {
    int from = 0;
    int to = sweep.length;
    while (from < to && sweep[from] < 0) {
      from++;
    }
    while (from < to && sweep[to - 1] >= 0) {
      to--;
    }
    return Arrays.copyOfRange(sweep, from, to);
  }

  private static int[] ranks(double[] values) {
    int[] order = Ranks.order(values);
    int[] ranks = new int[values.length];
    for (int i = 1; i < order.length; i++) {
      ranks[order[i]] = values[order[i]] == values[order[i - 1]] ? ranks[order[i - 1]] : i;
    }
    return ranks;
  }
}
