package io.specwatch.stats.monitor;

import java.time.Instant;
import java.util.Map;

/**
 * One reading of a series, before any transform.
 *
 * @param covariates other variables at the same time; one that is missing is left out
 */
public record Observation(Instant time, double value, Map<String, Double> covariates) {
  public Observation {
    covariates = Map.copyOf(covariates);
  }

  public Observation(Instant time, double value) {
    this(time, value, Map.of());
  }
}
