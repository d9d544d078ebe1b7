package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.monitor.DataSummary;
import java.time.Instant;

/** A window that is due for evaluation, detached from the feed that goes on without it. */
record Due(Subject subject, Instant time, long index, History.Rows rows, DataSummary data) {}
