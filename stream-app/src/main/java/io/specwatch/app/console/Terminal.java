package io.specwatch.app.console;

import java.time.Instant;
import java.util.Locale;

/** Text that is safe and easy to read on a terminal. */
public final class Terminal {
  private static final String MIDNIGHT = "T00:00:00Z";

  private Terminal() {}

  /** Spells out the characters that would move the cursor, colour the screen or reorder a line. */
  public static String clean(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    clean.append(String.format(Locale.ROOT, "\\u%04x", c));
                default -> clean.appendCodePoint(c);
              }
            });
    return clean.toString();
  }

  /** A time in UTC; the date alone for daily data. */
  public static String time(Instant time) {
    String text = time.toString();
    return text.endsWith(MIDNIGHT) ? text.substring(0, text.length() - MIDNIGHT.length()) : text;
  }

  /** A whole number with its thousands marked. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** "1 alert", "2,000 alerts". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 || noun.endsWith("series") ? "" : "s");
  }
}
