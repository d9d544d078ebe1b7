package io.specwatch.validation;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.Sample;
import io.specwatch.stats.TestResult;
import io.specwatch.stats.UntestableException;
import java.util.random.RandomGenerator;

/** One way to test a sample. Called from many threads at once. */
@FunctionalInterface
interface Procedure {
  /**
   * Tests the sample.
   *
   * @throws UntestableException if it cannot; the replication then counts as no rejection
   */
  TestResult test(Sample sample, Bootstrap bootstrap, RandomGenerator random);
}
