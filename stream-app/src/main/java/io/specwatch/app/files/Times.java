package io.specwatch.app.files;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Times that can be read with no other row to compare with. */
public final class Times {
  private Times() {}

  /**
   * Reads ISO 8601 and other spellings that can mean one thing only. With no zone, UTC.
   *
   * @throws DateTimeException with the cause in words
   */
  public static Instant parse(String text) {
    return text.length() == 10
        ? LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC)
        : Instant.parse(text);
  }

  /**
   * Reads an epoch time, taking seconds, milliseconds, microseconds or nanoseconds by its size.
   *
   * @throws DateTimeException with the cause in words
   */
  public static Instant fromEpoch(BigDecimal epoch) {
    double size = Math.abs(epoch.doubleValue());
    int digits = size < 1e11 ? 9 : size < 1e14 ? 6 : size < 1e17 ? 3 : 0;
    return Instant.EPOCH.plusNanos(
        epoch.movePointRight(digits).setScale(0, RoundingMode.FLOOR).longValueExact());
  }
}
