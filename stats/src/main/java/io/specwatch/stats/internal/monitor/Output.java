package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.Event;

/** Receives what a feed gives rise to, in order. */
interface Output {
  void event(Event event);

  void due(Due window);
}
