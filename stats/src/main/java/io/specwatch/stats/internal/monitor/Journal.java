package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.StateParts;
import java.util.ArrayList;
import java.util.List;

/**
 * The observations since a series' last snapshot, so that most saves write some twenty bytes.
 *
 * <p>Entries take the odd parts, from the first again after each snapshot. An entry opens with the
 * number of observations received before it, which tells it from one left by an earlier round.
 * Every evaluation forces a snapshot, so reading a journal back never fits or tests anything.
 */
final class Journal {
  private static final int USUAL_LENGTH = 64;

  private static final Output ALREADY_PUBLISHED =
      new Output() {
        @Override
        public void event(Event event) {}

        @Override
        public void due(Due window) {}
      };

  private final List<Point> unsaved = new ArrayList<>();
  private boolean snapshotNeeded = true;
  private int entries;
  private int length;

  /** Notes an observation. A snapshot holds all that are held, so the more, the rarer it is. */
  void note(Point point, int held) {
    if (++length > USUAL_LENGTH + held) {
      needSnapshot();
    } else if (!snapshotNeeded) {
      unsaved.add(point);
    }
  }

  void needSnapshot() {
    snapshotNeeded = true;
    length = 0;
    unsaved.clear();
  }

  boolean snapshotNeeded() {
    return snapshotNeeded;
  }

  void snapshotTaken() {
    snapshotNeeded = false;
    entries = 0;
    length = 0;
  }

  void append(long received, StateParts parts) {
    if (!unsaved.isEmpty()) {
      Encoder out = new Encoder().whole(received - unsaved.size());
      unsaved.forEach(point -> point.write(out));
      parts.put(part(entries++), out.sealed());
      unsaved.clear();
    }
  }

  /** Brings a feed from its snapshot up to its last save. */
  static Journal replay(StateParts parts, Feed feed) {
    Journal journal = new Journal();
    journal.snapshotTaken();
    for (byte[] entry = parts.get(part(0));
        entry != null;
        entry = parts.get(part(journal.entries))) {
      Decoder in = new Decoder(part(journal.entries), entry);
      if (in.whole() != feed.received()) {
        break;
      }
      while (in.hasMore()) {
        feed.accept(Point.read(in, feed.settings().covariates().size()), ALREADY_PUBLISHED);
        journal.length++;
      }
      journal.entries++;
    }
    return journal;
  }

  static void delete(StateParts parts) {
    for (int entry = 0; parts.get(part(entry)) != null; entry++) {
      parts.delete(part(entry));
    }
  }

  private static int part(int entry) {
    return 2 * entry + 1;
  }
}
