package io.specwatch.stats.monitor;

import org.jspecify.annotations.Nullable;

/**
 * Where the state of one series under one monitor is kept, as numbered parts. Part 0 is a small
 * header; the others are stretches of the window and the observations since the header. The writes
 * of one save must take effect together.
 */
public interface StateParts {
  /** The part, or null if there is none. */
  byte @Nullable [] get(int part);

  void put(int part, byte[] bytes);

  void delete(int part);
}
