package io.specwatch.stats;

/**
 * The outcome of a hypothesis test.
 *
 * @param nullHypothesis what was tested, in words
 * @param replicates bootstrap draws made; 0 where the p-value comes from a limiting distribution
 */
public record TestResult(String nullHypothesis, double statistic, double p, int replicates) {
  public TestResult {
    if (!Double.isFinite(statistic) || !(p >= 0 && p <= 1)) {
      throw new UntestableException("the statistic is not defined on these data");
    }
  }

  public boolean rejects(double level) {
    return p <= level;
  }
}
