package io.specwatch.stats.internal.monitor;

/** A row's mark: a bit for a stale value, and in the rest how much of its move is left out. */
final class Marks {
  static final byte NONE = 0;
  static final byte STALE = (byte) 0x80;

  private static final int WHOLE = 0x7F;

  private Marks() {}

  static boolean isStale(byte mark) {
    return mark < 0;
  }

  static boolean isDamped(byte mark) {
    return (mark & WHOLE) != 0;
  }

  /** The share of the row's move that the model sees. */
  static double kept(byte mark) {
    return 1 - (double) (mark & WHOLE) / WHOLE;
  }

  /** The mark, keeping at most the given share of the move. */
  static byte keeping(byte mark, double share) {
    return (byte) ((mark & STALE) | (WHOLE - (int) (share * WHOLE)));
  }
}
