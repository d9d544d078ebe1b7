package io.specwatch.stats.internal.check.prepared;

import io.specwatch.stats.internal.check.Given;
import io.specwatch.stats.internal.check.Variable;
import io.specwatch.stats.internal.numeric.NormalScores;
import io.specwatch.stats.internal.numeric.Products;
import java.util.Arrays;
import java.util.List;

/**
 * A fixed set of points, spread evenly over the ranks of some variables. Song's statistics
 * integrate over all n sample points; the integrand is so smooth that these few give nearly the
 * same value.
 */
final class Lattice {
  private static final int MOST_VARIABLES = 2 * Given.MOST;

  /** For each variable, the level of each point. */
  private final int[][] levels = new int[MOST_VARIABLES][];

  /** Korobov's rule: coordinate v of point i is i·generatorᵛ modulo the number of points. */
  Lattice(int points, int generator) {
    for (int v = 0, stride = 1; v < MOST_VARIABLES; v++, stride = stride * generator % points) {
      levels[v] = new int[points];
      for (int i = 0; i < points; i++) {
        // The shift keeps coordinates distinct once the powers of the generator repeat.
        levels[v][i] = NormalScores.levelAt(((i * stride + 7 * (v / 4)) % points + 0.5) / points);
      }
    }
  }

  /**
   * For each row and point, 1 if every variable is at most the point's coordinate, else 0.
   *
   * @param firstAxis the coordinate that the first variable is compared with
   */
  float[][] below(int n, List<Variable> variables, int firstAxis) {
    int points = levels[0].length;
    float[][] table = Products.zeros(n, points);
    for (int t = 0; t < n; t++) {
      Arrays.fill(table[t], 1);
    }
    for (int v = 0; v < variables.size(); v++) {
      int[] edges = levels[firstAxis + v];
      int[] level = variables.get(v).levels();
      for (int t = 0; t < n; t++) {
        float[] row = table[t];
        for (int i = 0; i < points; i++) {
          row[i] *= 1 - ((edges[i] - level[t]) >>> 31);
        }
      }
    }
    return table;
  }
}
