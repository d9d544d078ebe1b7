package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.StateException;
import io.specwatch.stats.monitor.StateParts;
import java.nio.BufferUnderflowException;
import java.time.DateTimeException;

/**
 * A series as it was saved, under the settings of that time.
 *
 * <p>Part 0 is the header, which opens with the format's version; {@link Chunks} hold the window
 * and the {@link Journal} what came since. Every part ends with its CRC-32C. Any change to what a
 * {@code write} method puts down needs a new version, a reader for the old one, and a new fixture.
 */
record Snapshot(
    Subject subject,
    String model,
    Feed feed,
    Calibration calibration,
    Episodes episodes,
    Journal journal) {

  static final int HEADER = 0;

  private static final int VERSION = 1;

  static void write(Series series, StateParts parts) {
    Feed feed = series.feed;
    Encoder out = new Encoder().whole(VERSION).text(series.plan.modelDefinition());
    feed.settings().write(out);
    out.whole(feed.history().first()).whole(feed.history().end());
    feed.write(out);
    series.calibration.write(out);
    series.episodes.write(out);
    Chunks.write(feed.history(), feed.settings().window(), parts);
    parts.put(HEADER, out.sealed());
    series.journal.snapshotTaken();
  }

  static Snapshot read(Subject subject, byte[] header, StateParts parts) {
    try {
      Decoder in = new Decoder(HEADER, header);
      long version = in.whole();
      if (version != VERSION) {
        throw new StateException(
            describe(subject)
                + " has format "
                + version
                + ", and this release reads format "
                + VERSION
                + "; run the release that wrote it, or a later one",
            true);
      }
      return read(subject, in, parts);
    } catch (Decoder.Damage e) {
      throw new StateException(describe(subject) + " is damaged: " + e.getMessage(), false);
    } catch (BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException e) {
      throw new StateException(describe(subject) + " is damaged: it breaks its format", false);
    }
  }

  private static Snapshot read(Subject subject, Decoder in, StateParts parts) {
    String model = in.text();
    FeedSettings settings = FeedSettings.read(in);
    Feed feed = new Feed(subject, settings, in.whole());
    long end = in.whole();
    feed.read(in);
    Calibration calibration = new Calibration();
    calibration.read(in);
    Episodes episodes = new Episodes(subject);
    episodes.read(in);
    Chunks.read(feed.history(), end, settings, parts);
    return new Snapshot(subject, model, feed, calibration, episodes, Journal.replay(parts, feed));
  }

  private static String describe(Subject subject) {
    return "the saved state of " + subject.series() + " under monitor " + subject.monitor();
  }
}
