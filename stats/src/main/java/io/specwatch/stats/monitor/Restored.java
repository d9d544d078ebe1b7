package io.specwatch.stats.monitor;

import java.util.List;

/**
 * A state read back from its parts.
 *
 * @param state fresh if none was saved
 * @param events what a change of configuration since the save causes; if there are any, save the
 *     state when publishing them, or the next restore gives them again
 */
public record Restored(SeriesState state, List<Event> events) {}
