package io.specwatch.stats.internal.check;

import io.specwatch.stats.Term;
import io.specwatch.stats.internal.numeric.NormalScores;
import java.util.Arrays;

/** A conditioning variable over the rows that a check uses, with the normal score of each value. */
public final class Variable {
  private final Term term;
  private final String label;
  private final boolean persistent;
  private final double[] values;
  private final int[] levels;

  Variable(Term term, String label, boolean persistent, double[] values, int[] levels) {
    this.persistent = persistent;
    this.term = term;
    this.label = label;
    this.values = values;
    this.levels = levels;
  }

  public Term term() {
    return term;
  }

  /** The term, or words for what was derived from it. */
  public String label() {
    return label;
  }

  /** Whether it is a level that hardly moves from step to step, such as an interest rate. */
  public boolean persistent() {
    return persistent;
  }

  /** In the data's units. The array is shared: do not change it. */
  public double[] values() {
    return values;
  }

  /** The {@link NormalScores} level of each row. The array is shared: do not change it. */
  public int[] levels() {
    return levels;
  }

  public double[] scores() {
    return Arrays.stream(levels).mapToDouble(NormalScores::score).toArray();
  }
}
