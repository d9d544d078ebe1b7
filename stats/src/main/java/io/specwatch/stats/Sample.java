package io.specwatch.stats;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A stretch of one series, oldest first, with its covariates row for row. Immutable. */
public final class Sample {
  private final double[] values;
  private final Map<String, double[]> covariates;

  private Sample(double[] values, Map<String, double[]> covariates) {
    this.values = values;
    this.covariates = covariates;
  }

  /** A sample with no covariates. Every value must be finite. */
  public static Sample of(double... values) {
    return new Sample(finiteCopy(Term.SERIES, values), Map.of());
  }

  /** This sample with one more covariate, as long as the series. */
  public Sample with(String name, double[] covariate) {
    if (name.equals(Term.SERIES)) {
      throw new IllegalArgumentException("a covariate cannot be named y: that is the series");
    }
    if (covariate.length != values.length) {
      throw new IllegalArgumentException(
          name + " has " + covariate.length + " values but the series has " + values.length);
    }
    Map<String, double[]> more = new LinkedHashMap<>(covariates);
    more.put(name, finiteCopy(name, covariate));
    return new Sample(values, Collections.unmodifiableMap(more));
  }

  public int size() {
    return values.length;
  }

  public double[] values() {
    return values.clone();
  }

  public Set<String> covariates() {
    return covariates.keySet();
  }

  /** What {@code term} is at rows {@code from} to the last; {@code from} is at least its lag. */
  public double[] column(Term term, int from) {
    double[] source = term.isSeries() ? values : covariates.get(term.variable());
    if (source == null) {
      throw new UntestableException("the data have no covariate '" + term.variable() + "'");
    }
    if (from < term.lag() || from > values.length) {
      throw new IllegalArgumentException(
          term + " does not exist from row " + from + " of " + values.length);
    }
    return Arrays.copyOfRange(source, from - term.lag(), values.length - term.lag());
  }

  private static double[] finiteCopy(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(name + "[" + i + "] is " + values[i]);
      }
    }
    return values.clone();
  }
}
