package io.specwatch.stats.internal.numeric;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Normal scores of ranks, kept to the nearest 1/128 within ±4. A score is therefore one of {@link
 * #LEVELS} levels, and any function of it is a table.
 */
public final class NormalScores {
  private static final int PER_UNIT = 128;
  private static final int CENTRE = 4 * PER_UNIT;

  /** How many distinct scores there are. */
  public static final int LEVELS = 2 * CENTRE + 1;

  /** The probability below which a rank gets each level or a lower one. */
  private static final double[] UPPER_EDGES = new double[LEVELS];

  static {
    Arrays.setAll(
        UPPER_EDGES, level -> 0.5 * Erf.erfc(-(score(level) + 0.5 / PER_UNIT) / Math.sqrt(2)));
    UPPER_EDGES[LEVELS - 1] = 1;
  }

  private NormalScores() {}

  public static double score(int level) {
    return (double) (level - CENTRE) / PER_UNIT;
  }

  /** The level of the quantile at {@code probability}. */
  public static int levelAt(double probability) {
    int found = Arrays.binarySearch(UPPER_EDGES, probability);
    return found >= 0 ? found : -found - 1;
  }

  /** The level of each value; equal values share that of their middle rank. */
  public static int[] levels(double[] values, int[] order) {
    int n = values.length;
    int[] levels = new int[n];
    int level = 0;
    for (int first = 0, end = 1; first < n; first = end++) {
      while (end < n && values[order[end]] == values[order[first]]) {
        end++;
      }
      double probability = 0.5 * (first + end) / n;
      while (UPPER_EDGES[level] < probability) {
        level++;
      }
      for (int i = first; i < end; i++) {
        levels[order[i]] = level;
      }
    }
    return levels;
  }
}
