package io.specwatch.app.kafka.topology;

import io.specwatch.app.config.AppConfig;
import io.specwatch.app.events.Rejected;
import io.specwatch.app.kafka.metrics.Holdings;
import io.specwatch.app.kafka.metrics.Metrics;
import io.specwatch.app.kafka.state.Arrival;
import io.specwatch.app.kafka.state.SeriesHeader;
import io.specwatch.app.kafka.state.SeriesHeader.Standing;
import io.specwatch.app.kafka.state.SeriesStore;
import io.specwatch.app.kafka.state.WatchedSeries;
import io.specwatch.stats.monitor.Alert;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.Rejection;
import io.specwatch.stats.monitor.Result;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The series of one task: it admits them, gives them their records and publishes their events. */
final class TaskSeries implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskSeries.class);

  private final AppConfig config;
  private final SeriesStore store;
  private final Outlet outlet;
  private final Metrics metrics;
  private final Holdings.Share share;
  private final Residents residents;
  private final Set<String> warnedOf = new HashSet<>();

  TaskSeries(
      AppConfig config, SeriesStore store, Outlet outlet, Metrics metrics, Residents.Room room) {
    this.config = config;
    this.store = store;
    this.outlet = outlet;
    this.metrics = metrics;
    this.residents = new Residents(room);
    this.share = metrics.holdings().share();
    store.headers(null, Integer.MAX_VALUE, (series, header) -> count(header));
  }

  Holdings.Share share() {
    return share;
  }

  /** Returns the nanoseconds that it took. */
  long accept(String name, Arrival arrival, long now) {
    long began = System.nanoTime();
    metrics.observed();
    List<Event> events = new ArrayList<>();
    WatchedSeries series = residents.get(name, now);
    if (series == null) {
      series = admit(name, arrival, now);
    }
    Arrival newest = series == null ? null : series.newest();
    if (series != null) {
      try {
        series.touch(now, config.limits().expireIdleAfter());
        series.accept(arrival, events);
        series.save();
      } catch (WatchedSeries.MonitorFault fault) {
        residents.remove(name);
        events.clear();
        refuse(name, arrival, "internal", String.valueOf(fault.getMessage()));
      }
    }
    long nanos = System.nanoTime() - began;
    for (Event event : events) {
      if (event instanceof Rejection rejection) {
        outlet.reject(Rejected.of(rejection, origin(rejection, arrival, newest)));
      } else {
        publish(event);
      }
      if (event instanceof Result) {
        metrics.evaluated(
            nanos / events.stream().filter(Result.class::isInstance).count(), arrival.sent());
      }
    }
    return nanos;
  }

  /** Applies a changed configuration to a series that may never get another record. */
  void review(String name, SeriesHeader header, long now) {
    List<String> watching = monitorsOf(name).stream().map(Monitor::name).toList();
    boolean affected =
        header.standings().stream()
            .anyMatch(s -> !s.firing().isEmpty() || !watching.contains(s.monitor()));
    // A time that was noted before expiry was switched off would be stale when it is on again.
    boolean expiryChanged = (header.seen() == 0) != (config.limits().expireIdleAfter() == null);
    WatchedSeries series = affected || expiryChanged ? find(name, header, now) : null;
    if (series != null && expiryChanged) {
      series.touch(now, config.limits().expireIdleAfter());
      series.save();
    }
  }

  void expire(String name, SeriesHeader header, long now) {
    WatchedSeries series = find(name, header, now);
    if (series != null) {
      List<Event> events = new ArrayList<>();
      series.expire(events);
      events.forEach(this::publish);
      residents.remove(name);
      share.addSeries(-1);
      metrics.expired();
    }
  }

  @Override
  public void close() {
    residents.close();
    share.close();
  }

  private @Nullable WatchedSeries admit(String name, Arrival arrival, long now) {
    SeriesHeader header = store.header(name);
    if (header == null) {
      int most = config.limits().maxSeries();
      if (metrics.holdings().series() >= most) {
        String why = "This instance holds %d series, which is limits.max-series.".formatted(most);
        refuse(name, arrival, "series-limit", why);
        return null;
      }
      share.addSeries(1);
    }
    WatchedSeries series = open(name, header);
    if (series == null) {
      metrics.recordUnwatched();
    } else {
      residents.offer(name, series, now);
    }
    return series;
  }

  private @Nullable WatchedSeries find(String name, SeriesHeader header, long now) {
    WatchedSeries resident = residents.get(name, now);
    return resident != null ? resident : open(name, header);
  }

  /** Null if no monitor watches the series any more. */
  private @Nullable WatchedSeries open(String name, @Nullable SeriesHeader header) {
    List<Monitor> monitors = monitorsOf(name);
    List<Event> events = new ArrayList<>();
    WatchedSeries series = WatchedSeries.open(store, name, header, monitors, events);
    events.forEach(this::publish);
    if (!series.isWatched()) {
      share.addSeries(-1);
      return null;
    }
    return series;
  }

  private List<Monitor> monitorsOf(String name) {
    return config.monitors().stream().filter(monitor -> monitor.matches(name)).toList();
  }

  private void count(SeriesHeader header) {
    share.addSeries(1);
    for (Standing standing : header.standings()) {
      standing.firing().forEach(check -> share.addFiring(standing.monitor(), check, 1));
    }
  }

  private void publish(Event event) {
    if (event instanceof Alert alert) {
      share.addFiring(alert.monitor(), alert.check(), alert.state() == Alert.State.FIRING ? 1 : -1);
    }
    outlet.publish(event);
  }

  private void refuse(String name, Arrival arrival, String reason, String message) {
    Instant time = arrival.observation().time();
    outlet.reject(new Rejected(reason, message, origin(arrival), null, name, time, null));
    if (warnedOf.add(reason)) {
      LOG.warn("Rejected {}: {} The rejected topic has any others.", origin(arrival), message);
    }
  }

  /** A date far ahead is rejected only once later records have contradicted it. */
  private String origin(Rejection rejection, Arrival arrival, @Nullable Arrival newest) {
    if (rejection.time().equals(arrival.observation().time())) {
      return origin(arrival);
    }
    return newest != null && rejection.time().equals(newest.observation().time())
        ? origin(newest)
        : "before " + origin(arrival);
  }

  private String origin(Arrival arrival) {
    return outlet.origin(arrival.partition(), arrival.offset());
  }
}
