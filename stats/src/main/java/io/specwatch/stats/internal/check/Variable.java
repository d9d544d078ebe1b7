package io.specwatch.stats.internal.check;

import io.specwatch.stats.Term;
import io.specwatch.stats.internal.numeric.NormalScores;
import java.util.Arrays;

/** A conditioning variable over the rows that a check uses, with the normal score of each value. */
public final class Variable {
  private final Term term;
  private final boolean change;
  private final boolean persistent;
  private final double[] values;
  private final int[] levels;

  Variable(Term term, boolean change, boolean persistent, double[] values, int[] levels) {
    this.persistent = persistent;
    this.term = term;
    this.change = change;
    this.values = values;
    this.levels = levels;
  }

  public Term term() {
    return term;
  }

  /** The term, or the difference that stands in for it: see {@link Rows#news}. */
  public String label() {
    return change ? new Term(term.variable(), term.lag() - 1) + " − " + term : term.toString();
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
