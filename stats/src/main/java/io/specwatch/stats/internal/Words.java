package io.specwatch.stats.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they stand in a sentence, the same in every locale. */
public final class Words {
  private Words() {}

  /** Three significant digits. */
  public static String number(double value) {
    return digits(value, 3);
  }

  /** Two significant digits, for an estimate. */
  public static String rough(double value) {
    return digits(value, 2);
  }

  private static String digits(double value, int count) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e-6 && size < 1e9 ? rounded.toPlainString() : rounded.toString();
  }

  /** A share as whole per cent. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
