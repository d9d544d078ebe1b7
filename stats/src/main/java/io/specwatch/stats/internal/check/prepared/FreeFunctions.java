package io.specwatch.stats.internal.check.prepared;

import io.specwatch.stats.internal.check.Options;
import io.specwatch.stats.internal.check.Variable;
import java.util.List;

/** The smooth functions of {@code given} that a null leaves free, and so a check must not see. */
final class FreeFunctions {
  private static final double RULE_OF_THUMB = 0;

  private final double bandwidth;

  FreeFunctions(Options options) {
    boolean byRule = options.text("bandwidth").orElse("rule-of-thumb").equals("rule-of-thumb");
    bandwidth =
        byRule
            ? RULE_OF_THUMB
            : options.number("bandwidth", 1, KernelChoice.NARROWEST, KernelChoice.WIDEST);
  }

  List<float[]> of(List<Variable> given) {
    if (given.isEmpty()) {
      return List.of();
    }
    int n = given.get(0).levels().length;
    return KernelFeatures.smoother(
        given, bandwidth > RULE_OF_THUMB ? bandwidth : KernelFeatures.ruleOfThumb(n, given.size()));
  }
}
