package io.specwatch.stats.internal.model;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A mean and a variance together. In this package, parameters are vectors in the order of their
 * names, and NaN marks one that is not given.
 */
public record Form(MeanForm mean, VarianceForm variance) {
  public Form {
    for (String name : mean.names()) {
      if (variance.names().contains(name)) {
        throw new SettingException(
            "mean",
            "'" + name + "' is already a parameter of " + variance.describe() + "; rename it");
      }
    }
  }

  /** The values of {@code names}, with NaN for those that are absent. */
  public static double[] vector(List<String> names, Map<String, Double> values) {
    double[] vector = new double[names.size()];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = values.getOrDefault(names.get(i), Double.NaN);
    }
    return vector;
  }

  /** The places that hold NaN. */
  static int[] free(double[] fixed) {
    int count = 0;
    int[] places = new int[fixed.length];
    for (int i = 0; i < fixed.length; i++) {
      if (Double.isNaN(fixed[i])) {
        places[count++] = i;
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** The given values, and the fallback's where none is given. */
  static double[] orElse(double[] given, double[] fallback) {
    double[] all = given.clone();
    for (int i : free(given)) {
      all[i] = fallback[i];
    }
    return all;
  }

  public List<String> names() {
    List<String> names = new ArrayList<>(mean.names());
    names.addAll(variance.names());
    return Collections.unmodifiableList(names);
  }

  /** The first row that has every lag. Residuals before it are stood in for, so need no rows. */
  int start() {
    int start = variance.followsLevel() ? 1 : 0;
    for (Term term : mean.terms()) {
      start = Math.max(start, term.lag());
    }
    return start;
  }

  Map<String, Double> named(double[] ofMean, double[] ofVariance) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < ofMean.length; i++) {
      values.put(mean.names().get(i), ofMean[i]);
    }
    for (int i = 0; i < ofVariance.length; i++) {
      values.put(variance.names().get(i), ofVariance[i]);
    }
    return Collections.unmodifiableMap(values);
  }

  /** The given parameters, and values typical of daily market data for the others. */
  public Map<String, Double> complete(Map<String, Double> given) {
    return named(
        mean.typical(vector(mean.names(), given), variance.followsLevel()),
        variance.typical(vector(variance.names(), given)));
  }
}
