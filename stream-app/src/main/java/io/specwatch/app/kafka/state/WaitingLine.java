package io.specwatch.app.kafka.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.kafka.common.utils.Bytes;

/** Records that were consumed but not yet given to the monitors, stored in their order. */
public final class WaitingLine {
  /** A record with its key. */
  public record Waiting(String series, Arrival arrival) {}

  private final SeriesStore store;
  private long head;
  private long tail;

  public WaitingLine(SeriesStore store) {
    this.store = store;
    List<Long> positions = store.waitingPositions();
    if (!positions.isEmpty()) {
      head = positions.get(0);
      tail = head + positions.size();
    }
  }

  public int size() {
    return (int) (tail - head);
  }

  public void add(String series, Arrival arrival) {
    Packer out = new Packer().text(series);
    arrival.pack(out);
    store.put(SeriesStore.waitingKey(tail++), out.toBytes());
  }

  public Waiting remove() {
    Bytes key = SeriesStore.waitingKey(head++);
    Unpacker in = new Unpacker(requireNonNull(store.get(key)));
    store.delete(key);
    return new Waiting(in.text(), Arrival.unpack(in));
  }
}
