package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.Sample;
import io.specwatch.stats.Term;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.monitor.Transform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A window as the model sees it: stale stretches cut, jumps taken out, covariates filled in. */
final class Cleaned {
  private static final double MOST_MISSING = 0.2;

  private final int[] rows;
  private final Map<String, String> unusable = new HashMap<>();
  private final Sample sample;

  /**
   * Cleans a window.
   *
   * @throws UntestableException if too little of it is left
   */
  Cleaned(History.Rows window, FeedSettings settings) {
    byte[] marks = window.marks.clone();
    rows = liveRows(marks);
    int size = marks.length;
    if (size == 0) {
      throw new UntestableException("the series has no usable observations");
    }
    if (2 * rows.length < size) {
      throw new UntestableException(
          "the series is frozen or on a straight line for "
              + (size - rows.length)
              + " of its "
              + size
              + " observations; check the feed, or for ticks set a longer sample-every");
    }
    byte[] liveMarks = new byte[rows.length];
    for (int i = 0; i < rows.length; i++) {
      liveMarks[i] = marks[rows[i]];
    }
    boolean levels = settings.transform() == Transform.NONE;
    Sample built =
        Sample.of(Repair.of(pick(window.values), liveMarks, levels, settings.positiveLevels()));
    for (int c = 0; c < window.covariates.length; c++) {
      String name = settings.covariates().get(c);
      double[] column = pick(window.covariates[c]);
      int missing = fill(column);
      if (missing <= MOST_MISSING * column.length) {
        built = built.with(name, column);
      } else {
        unusable.put(
            name,
            "the covariate '%s' is missing from %s of %s observations"
                .formatted(name, missing, column.length));
      }
    }
    sample = built;
  }

  Sample sample() {
    return sample;
  }

  /** The row of the window behind a row of the sample. */
  int windowRow(int sampleRow) {
    return rows[Math.max(0, Math.min(rows.length - 1, sampleRow))];
  }

  /** Refuses terms of a covariate that is missing too often. */
  void require(List<Term> terms) {
    for (Term term : terms) {
      String reason = unusable.get(term.variable());
      if (reason != null) {
        throw new UntestableException(reason);
      }
    }
  }

  /** The rows outside long stale runs. The move that ends a run spans all of it, so is damped. */
  private static int[] liveRows(byte[] marks) {
    int[] live = new int[marks.length];
    int count = 0;
    int run = 0;
    for (int t = 0; t <= marks.length; t++) {
      if (t < marks.length && Marks.isStale(marks[t])) {
        run++;
      } else {
        if (run >= StaleGuard.LONG_RUN) {
          count -= run;
          if (t < marks.length) {
            marks[t] = Marks.keeping(marks[t], 0);
          }
        }
        run = 0;
      }
      if (t < marks.length) {
        live[count++] = t;
      }
    }
    return Arrays.copyOf(live, count);
  }

  private double[] pick(double[] column) {
    if (rows.length == column.length) {
      return column;
    }
    return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
  }

  /** Carries the last value over each hole, and the first one back; returns how many there were. */
  private static int fill(double[] column) {
    double last = Arrays.stream(column).filter(Double::isFinite).findFirst().orElse(0);
    int missing = 0;
    for (int t = 0; t < column.length; t++) {
      if (Double.isNaN(column[t])) {
        column[t] = last;
        missing++;
      }
      last = column[t];
    }
    return missing;
  }
}
