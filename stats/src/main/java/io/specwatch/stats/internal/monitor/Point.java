package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Observation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An observation with just the covariates that its monitor reads; NaN where one is missing. */
record Point(Instant time, double value, List<Double> covariates) {
  /** Beyond this size, sums of squares overflow. */
  static final double LARGEST = 1e100;

  static Point of(Observation observation, List<String> names) {
    return new Point(
        observation.time(), observation.value(), pick(observation.covariates(), names));
  }

  private static List<Double> pick(Map<String, Double> given, List<String> names) {
    if (names.isEmpty()) {
      return List.of();
    }
    return names.stream()
        .map(name -> given.getOrDefault(name, Double.NaN))
        .map(value -> Math.abs(value) <= LARGEST ? value : Double.NaN)
        .toList();
  }

  boolean repeats(Point other) {
    return time.equals(other.time) && value == other.value;
  }

  boolean lacksCovariate() {
    return covariates.contains(Double.NaN);
  }

  /** This point, with each missing covariate taken from an earlier one. */
  Point filledFrom(Point earlier) {
    if (!lacksCovariate()) {
      return this;
    }
    List<Double> filled = new ArrayList<>(covariates);
    for (int i = 0; i < filled.size(); i++) {
      if (filled.get(i).isNaN()) {
        filled.set(i, earlier.covariates.get(i));
      }
    }
    return new Point(time, value, filled);
  }

  /** This point under another list of covariates. */
  Point renamed(List<String> from, List<String> to) {
    return new Point(
        time,
        value,
        to.stream()
            .map(name -> from.contains(name) ? covariates.get(from.indexOf(name)) : Double.NaN)
            .toList());
  }

  void write(Encoder out) {
    out.time(time).real(value);
    covariates.forEach(out::real);
  }

  static Point read(Decoder in, int width) {
    Instant time = in.time();
    double value = in.real();
    List<Double> covariates = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      covariates.add(in.real());
    }
    return new Point(time, value, covariates);
  }

  static void writeOptional(@Nullable Point point, Encoder out) {
    out.flag(point != null);
    if (point != null) {
      point.write(out);
    }
  }

  static @Nullable Point readOptional(Decoder in, int width) {
    return in.flag() ? read(in, width) : null;
  }
}
