package io.specwatch.validation;

/**
 * Rejections at 5% among the replications of a design.
 *
 * @param skipped replications on which the test could not run; they count as no rejection
 */
record Rate(int rejections, int skipped, int replications) {
  private static final double STANDARD_ERRORS = 3;

  double value() {
    return (double) rejections / replications;
  }

  /** The Monte Carlo standard error. */
  double error() {
    return Math.sqrt(value() * (1 - value()) / replications);
  }

  /** Whether a rate from another study is further off than the two studies' errors explain. */
  boolean differsFrom(double other, int otherReplications) {
    double pooled = (rejections + other * otherReplications) / (replications + otherReplications);
    double variance = pooled * (1 - pooled) * (1.0 / replications + 1.0 / otherReplications);
    return Math.abs(value() - other) > STANDARD_ERRORS * Math.sqrt(variance);
  }

  boolean isAcceptableSize() {
    return value() >= 0.02 && value() <= 0.08;
  }
}
