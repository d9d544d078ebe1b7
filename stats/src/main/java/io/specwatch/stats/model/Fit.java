package io.specwatch.stats.model;

import java.util.Map;

/** A model fitted to a sample, or the reason why it could not be. */
public sealed interface Fit permits Fitted, Fit.Failure {
  /** The parameters in the data's units, in the model's order; none after a failure. */
  Map<String, Double> parameters();

  /** A fit that did not succeed. */
  record Failure(String reason) implements Fit {
    @Override
    public Map<String, Double> parameters() {
      return Map.of();
    }
  }
}
