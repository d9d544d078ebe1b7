package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.StateParts;

/** The rows of a window, saved a few dozen to a part, in a ring of the even parts from 2. */
final class Chunks {
  private static final int ROWS = 32;

  private Chunks() {}

  /** Writes the chunks that have changed. */
  static void write(History history, int window, StateParts parts) {
    long row = history.unsavedFrom();
    while (row < history.end()) {
      long chunk = row / ROWS;
      row = Math.max(history.first(), chunk * ROWS);
      Encoder out = new Encoder().whole(row);
      for (; row < Math.min(history.end(), (chunk + 1) * ROWS); row++) {
        history.point(row).write(out);
        out.whole(history.mark(row));
      }
      parts.put(part(chunk, window), out.sealed());
    }
    history.saved();
  }

  /** Fills an empty history up to the row {@code end}. */
  static void read(History history, long end, FeedSettings settings, StateParts parts) {
    while (history.end() < end) {
      long before = history.end();
      int part = part(before / ROWS, settings.window());
      Decoder in = new Decoder(part, parts.get(part));
      for (long row = in.whole(); in.hasMore(); row++) {
        Point point = Point.read(in, settings.covariates().size());
        byte mark = (byte) in.whole();
        if (row == history.end()) {
          history.add(point, mark);
        }
      }
      if (history.end() != Math.min(end, (before / ROWS + 1) * ROWS)) {
        throw new Decoder.Damage(part, "does not belong with the header");
      }
    }
    history.saved();
  }

  /**
   * Deletes the parts that a window of {@code to} rows does not use and one of {@code from} does.
   */
  static void shrink(int from, int to, StateParts parts) {
    for (int slot = to == 0 ? 0 : slots(to); slot < slots(from); slot++) {
      if (parts.get(part(slot, from)) != null) {
        parts.delete(part(slot, from));
      }
    }
  }

  private static int slots(int window) {
    return window / ROWS + 2;
  }

  private static int part(long chunk, int window) {
    return 2 + 2 * (int) (chunk % slots(window));
  }
}
