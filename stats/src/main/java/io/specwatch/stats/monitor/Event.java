package io.specwatch.stats.monitor;

import java.time.Instant;

/** Something a monitor reports of a series. Events hold no wall-clock time and no NaN. */
public sealed interface Event permits Result, Alert, Notice, Progress, Rejection {
  String monitor();

  String series();

  /** The time of the observation that the event is about. */
  Instant time();
}
