package io.specwatch.stats;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A variable some steps back: {@code y(-1)} is the series, {@code vix(-1)} a covariate.
 *
 * @param variable {@value #SERIES} or the name of a covariate
 * @param lag steps back; 0, the same row, is for covariates only
 */
public record Term(String variable, int lag) {
  /** The name by which formulas and checks refer to the monitored series. */
  public static final String SERIES = "y";

  /** The furthest lag a term may have. */
  public static final int MAX_LAG = 250;

  private static final Pattern SYNTAX =
      Pattern.compile(
          "\\s*([\\p{L}_][\\p{L}\\p{N}_.]*)\\s*\\(\\s*(?:0|-\\s*(\\d{1,6}))\\s*\\)\\s*");

  public Term {
    int nearest = variable.equals(SERIES) ? 1 : 0;
    if (lag < nearest || lag > MAX_LAG) {
      throw new IllegalArgumentException(
          "a lag of " + variable + " must be from " + nearest + " to " + MAX_LAG + ", not " + lag);
    }
  }

  /** The series, {@code lag} steps back. */
  public static Term y(int lag) {
    return new Term(SERIES, lag);
  }

  /** Reads {@code y(-2)} or {@code vix(0)}. */
  public static Term parse(String text) {
    Matcher match = SYNTAX.matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a lagged variable; write it like y(-1) or vix(-2)");
    }
    return new Term(match.group(1), match.group(2) == null ? 0 : Integer.parseInt(match.group(2)));
  }

  public boolean isSeries() {
    return variable.equals(SERIES);
  }

  @Override
  public String toString() {
    return variable + "(" + -lag + ")";
  }
}
