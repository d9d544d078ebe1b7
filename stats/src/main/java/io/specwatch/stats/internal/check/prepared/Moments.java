package io.specwatch.stats.internal.check.prepared;

import io.specwatch.stats.internal.numeric.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Conditions E[mark · weight] = 0 that hold under the null: marks are functions of the shock,
 * weights are functions of the past, projected off a {@link Nuisance}.
 */
public final class Moments {
  private final float[][] marks;
  private final Features weights;
  private final Nuisance nuisance;

  /** Every mark times every weight; {@code marks} has one array for each mark. */
  public Moments(float[][] marks, Features weights, Nuisance nuisance) {
    this.marks = marks;
    this.weights = weights;
    this.nuisance = nuisance;
  }

  int size() {
    return weights.rows().length;
  }

  /**
   * The terms of each condition, summed by unit, over stretches that end with the window. Each
   * stretch is projected by itself, so that a mere drift of the parameters does not show in it.
   *
   * @param firstUnits where each stretch begins, the shortest first
   */
  List<UnitSums> sums(int unitLength, int[] firstUnits) {
    int width = weights.rows()[0].length;
    float[][][] raw = new float[marks.length][][];
    float[][][] along = new float[marks.length][][];
    for (int m = 0; m < marks.length; m++) {
      raw[m] = Products.blockSums(marks[m], weights.rows(), unitLength);
      along[m] = Products.blockSums(marks[m], nuisance.rows(), unitLength);
    }
    int units = raw[0].length;
    List<UnitSums> stretches = new ArrayList<>();
    float[][] gram = new float[0][];
    float[][] cross = new float[0][];
    int to = size();
    for (int first : firstUnits) {
      int from = first * unitLength;
      gram = plus(nuisance.cross(nuisance.rows(), from, to), gram);
      cross = plus(nuisance.cross(weights.rows(), from, to), cross);
      to = from;
      float[][] coefficients = nuisance.negatedCoefficients(gram, cross);
      float[][] table = Products.zeros(units - first, marks.length * width);
      for (int m = 0; m < marks.length; m++) {
        float[][] projected = new float[table.length][];
        for (int u = first; u < units; u++) {
          projected[u - first] = first == 0 ? raw[m][u] : raw[m][u].clone();
        }
        Products.add(Arrays.copyOfRange(along[m], first, units), coefficients, projected);
        place(projected, m, table);
      }
      stretches.add(new UnitSums(first, table, groupEnds(), negligible(from)));
    }
    return stretches;
  }

  /** Copies one mark's sums into the table, in which each group's columns stand together. */
  private void place(float[][] sums, int mark, float[][] table) {
    for (int g = 0; g < weights.groups(); g++) {
      int start = weights.groupStart(g);
      int count = weights.groupEnd(g) - start;
      for (int u = 0; u < sums.length; u++) {
        System.arraycopy(sums[u], start, table[u], marks.length * start + mark * count, count);
      }
    }
  }

  private int[] groupEnds() {
    int[] ends = new int[weights.groups()];
    Arrays.setAll(ends, g -> marks.length * weights.groupEnd(g));
    return ends;
  }

  /** Weights are of order 1, so a sum of squares this small is what rounding left of nothing. */
  private double negligible(int from) {
    return 1e-9 * Products.sumOfSquares(marks[0], from, size());
  }

  private static float[][] plus(float[][] sum, float[][] more) {
    for (int i = 0; i < more.length; i++) {
      for (int j = 0; j < more[i].length; j++) {
        sum[i][j] += more[i][j];
      }
    }
    return sum;
  }
}
