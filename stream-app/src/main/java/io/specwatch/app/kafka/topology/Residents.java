package io.specwatch.app.kafka.topology;

import io.specwatch.app.kafka.state.WatchedSeries;
import io.specwatch.stats.monitor.Monitor;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The series of a task that are kept in the heap. Those that find no room are rebuilt from the
 * store for each record, which is slow but never runs out of memory.
 */
final class Residents implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Residents.class);

  /** Series tick in turn, so evicting a busy one would evict each just before its next record. */
  private static final long IDLE_MILLIS = Duration.ofMinutes(10).toMillis();

  /** The bytes of heap that all the tasks of an instance may fill with series. */
  static final class Room {
    private static final long BYTES_A_MONITOR = 2048;

    private final List<Monitor> monitors;
    private final AtomicLong free;
    private final AtomicBoolean warned = new AtomicBoolean();

    Room(List<Monitor> monitors, long bytes) {
      this.monitors = monitors;
      this.free = new AtomicLong(bytes);
    }

    static Room inHeap(List<Monitor> monitors) {
      return new Room(monitors, Runtime.getRuntime().maxMemory() / 2);
    }

    private long bytesOf(String series) {
      return monitors.stream()
          .filter(monitor -> monitor.matches(series))
          .mapToLong(m -> BYTES_A_MONITOR + m.spec().window() * (28L + 8L * m.covariates().size()))
          .sum();
    }
  }

  private static final class Resident {
    final WatchedSeries series;
    long used;

    Resident(WatchedSeries series, long used) {
      this.series = series;
      this.used = used;
    }
  }

  private final Room room;
  private final Map<String, Resident> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);

  Residents(Room room) {
    this.room = room;
  }

  @Nullable WatchedSeries get(String name, long now) {
    Resident resident = leastRecentFirst.get(name);
    if (resident == null) {
      return null;
    }
    resident.used = now;
    return resident.series;
  }

  void offer(String name, WatchedSeries series, long now) {
    long bytes = room.bytesOf(name);
    while (room.free.get() < bytes && !leastRecentFirst.isEmpty()) {
      var eldest = leastRecentFirst.entrySet().iterator().next();
      if (now - eldest.getValue().used < IDLE_MILLIS) {
        break;
      }
      remove(eldest.getKey());
    }
    if (room.free.get() >= bytes) {
      room.free.addAndGet(-bytes);
      leastRecentFirst.put(name, new Resident(series, now));
    } else if (!room.warned.getAndSet(true)) {
      LOG.warn(
          "The heap has no room for more series; the rest are read from disk for each record. Raise -Xmx in JAVA_OPTS, or add an instance.");
    }
  }

  void remove(String name) {
    if (leastRecentFirst.remove(name) != null) {
      room.free.addAndGet(room.bytesOf(name));
    }
  }

  @Override
  public void close() {
    List.copyOf(leastRecentFirst.keySet()).forEach(this::remove);
  }
}
