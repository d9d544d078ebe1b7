package io.specwatch.stats.monitor;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The start or the end of an episode in which a check rejects the model.
 *
 * @param id the episode's; its firing and its resolved event share it
 * @param summary one sentence on what broke, or that it no longer does
 * @param evidence present when firing
 */
public record Alert(
    String id,
    State state,
    String monitor,
    String series,
    String check,
    Instant time,
    long index,
    double p,
    String summary,
    @Nullable Evidence evidence)
    implements Event {

  /** Which end of the episode this is. */
  public enum State {
    FIRING,
    RESOLVED
  }
}
