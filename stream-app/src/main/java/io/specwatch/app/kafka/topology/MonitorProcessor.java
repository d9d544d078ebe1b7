package io.specwatch.app.kafka.topology;

import static java.util.Objects.requireNonNull;

import io.specwatch.app.config.AppConfig;
import io.specwatch.app.kafka.metrics.Metrics;
import io.specwatch.app.kafka.state.Arrival;
import io.specwatch.app.kafka.state.SeriesStore;
import io.specwatch.app.kafka.state.WaitingLine;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Gives arrivals to the task's series at a pace that lets Streams commit.
 *
 * <p>Streams commits only between batches, and its batches grow while records are cheap. A batch
 * that then meets many slow evaluations would outlast the transaction, and the producer would be
 * fenced. So a task works for one turn in each batch, and puts the rest of the batch in a stored
 * line. A punctuator, which runs between batches, begins the next turn. It also makes Streams halve
 * its batches, which keeps the line short.
 */
final class MonitorProcessor implements Processor<String, Outgoing, String, Outgoing> {
  private static final long TURN_NANOS = Duration.ofMillis(200).toNanos();
  private static final Duration BETWEEN_TURNS = Duration.ofMillis(10);

  private final AppConfig config;
  private final Metrics metrics;
  private final Residents.Room room;
  private @Nullable Running running;

  MonitorProcessor(AppConfig config, Metrics metrics, Residents.Room room) {
    this.config = config;
    this.metrics = metrics;
    this.room = room;
  }

  /** Streams calls this again after a failed transaction, so nothing in memory may outlive it. */
  @Override
  public void init(ProcessorContext<String, Outgoing> context) {
    close();
    running = new Running(context);
  }

  @Override
  public void process(Record<String, Outgoing> record) {
    requireNonNull(running).accept(record.key(), Arrival.of(record.value().bytes()));
  }

  @Override
  public void close() {
    if (running != null) {
      running.series.close();
      running = null;
    }
  }

  private final class Running {
    private final ProcessorContext<String, Outgoing> context;
    private final TaskSeries series;
    private final WaitingLine line;
    private final Sweeper sweeper;
    private long spent;

    /** Scheduled only while there is work, as Streams commits after every punctuation. */
    private @Nullable Cancellable turns;

    Running(ProcessorContext<String, Outgoing> context) {
      this.context = context;
      SeriesStore store = new SeriesStore(context.getStateStore(MonitorTopology.STORE));
      series =
          new TaskSeries(
              config, store, new Outlet(context, config.kafka(), metrics), metrics, room);
      line = new WaitingLine(store);
      series.share().setWaiting(line.size());
      sweeper = new Sweeper(store, series, config.limits(), context.currentSystemTimeMs());
      sweeper
          .period()
          .ifPresent(p -> context.schedule(p, PunctuationType.WALL_CLOCK_TIME, this::sweep));
      keepTurning();
    }

    void accept(String name, Arrival arrival) {
      keepTurning();
      if (line.size() == 0 && spent < TURN_NANOS) {
        work(name, arrival);
      } else {
        line.add(name, arrival);
        drain();
      }
    }

    private void sweep(long now) {
      sweeper.begin(now);
      keepTurning();
    }

    private void keepTurning() {
      if (turns == null) {
        turns = context.schedule(BETWEEN_TURNS, PunctuationType.WALL_CLOCK_TIME, this::endTurn);
      }
    }

    private void endTurn(long now) {
      drain();
      spent = 0;
      if (!sweeper.advance(now) && line.size() == 0 && turns != null) {
        turns.cancel();
        turns = null;
      }
    }

    private void drain() {
      while (line.size() > 0 && spent < TURN_NANOS) {
        WaitingLine.Waiting next = line.remove();
        work(next.series(), next.arrival());
      }
      series.share().setWaiting(line.size());
    }

    private void work(String name, Arrival arrival) {
      long now = context.currentSystemTimeMs();
      sweeper.noteRecord(arrival.sent(), now);
      spent += series.accept(name, arrival, now);
    }
  }
}
