package io.specwatch.stats.monitor;

import java.util.Locale;

/** What a monitor makes of a feed's values before it models them. */
public enum Transform {
  /** The values themselves: rates, spreads, or returns worked out elsewhere. */
  NONE,
  /** Each value less the one before. */
  DIFFERENCE,
  /** Each value over the one before, less one. */
  RETURN,
  /** The logarithm of each value over the one before. */
  LOG_RETURN;

  /** The transformed observation for two values in a row. */
  public double apply(double previous, double value) {
    return switch (this) {
      case NONE -> value;
      case DIFFERENCE -> value - previous;
      case RETURN -> value / previous - 1;
      case LOG_RETURN -> StrictMath.log(value / previous);
    };
  }

  public boolean needsPositiveValues() {
    return this == RETURN || this == LOG_RETURN;
  }

  /** The name in a configuration file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
