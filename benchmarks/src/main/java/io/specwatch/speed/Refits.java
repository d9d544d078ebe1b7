package io.specwatch.speed;

import io.specwatch.stats.Sample;
import io.specwatch.stats.model.Model;
import io.specwatch.stats.model.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** GARCH(1,1) on sliding windows of 1,000, each fit starting from the one before. */
final class Refits {
  private static final Model GARCH = Model.zero().withVariance(Variance.garch());

  final double[] series = Workload.NULL.values(11_000, new SplittableRandom(1));
  private final List<Sample> windows = new ArrayList<>();
  private Map<String, Double> last = Map.of();
  private int next;

  Refits() {
    for (int end = 1000; end <= series.length; end += 50) {
      windows.add(Sample.of(Arrays.copyOfRange(series, end - 1000, end)));
    }
  }

  Map<String, Double> refit() {
    last = GARCH.fit(windows.get(next), last).parameters();
    next = (next + 1) % windows.size();
    return last;
  }
}
