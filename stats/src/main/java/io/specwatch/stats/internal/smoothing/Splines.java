package io.specwatch.stats.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/** Local linear fits as a basis: the functions of one variable that are straight between knots. */
public final class Splines {
  /** The outer knots leave at least this many rows beyond them. */
  private static final double TAIL_ROWS = 12;

  private Splines() {}

  /**
   * One hat function for each knot and each end of the range. Knots are quantiles at equal steps of
   * the normal score, so that tails get their share; tied ones merge.
   */
  public static List<double[]> hats(double[] x, int knots) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    double reach = Erf.erfcInv(Math.min(0.6, 2 * TAIL_ROWS / x.length));
    double[] places = new double[knots + 2];
    for (int j = 0; j < knots; j++) {
      double share = knots == 1 ? 0.5 : Erf.erfc(reach * (1 - 2.0 * j / (knots - 1))) / 2;
      places[j + 1] = sorted[(int) (share * x.length)];
    }
    places[0] = sorted[0];
    places[knots + 1] = sorted[x.length - 1];
    // Adding zero turns −0 into 0, which would otherwise be a knot of its own.
    double[] at = Arrays.stream(places).map(place -> place + 0.0).distinct().toArray();
    List<double[]> hats = new ArrayList<>();
    for (int j = 0; j < at.length; j++) {
      hats.add(new double[x.length]);
    }
    for (int t = 0; t < x.length; t++) {
      int j = 0;
      while (j + 1 < at.length && at[j + 1] <= x[t]) {
        j++;
      }
      double next = j + 1 < at.length ? (x[t] - at[j]) / (at[j + 1] - at[j]) : 0;
      hats.get(j)[t] = 1 - next;
      if (next > 0) {
        hats.get(j + 1)[t] = next;
      }
    }
    return hats;
  }
}
