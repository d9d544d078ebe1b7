package io.specwatch.app.kafka.state;

import io.specwatch.app.kafka.input.History;
import io.specwatch.stats.monitor.Observation;
import org.jspecify.annotations.Nullable;

/**
 * An observation on its way to the task that owns its series: the value of the repartition topic.
 *
 * @param partition of the input topic
 * @param offset in that partition
 * @param sent when the input record was sent, in epoch milliseconds
 */
public record Arrival(
    Observation observation, @Nullable History history, int partition, long offset, long sent) {
  private static final int FORMAT = 1;

  public byte[] toBytes() {
    Packer out = new Packer();
    pack(out);
    return out.toBytes();
  }

  public static Arrival of(byte[] bytes) {
    return unpack(new Unpacker(bytes));
  }

  void pack(Packer out) {
    out.number(FORMAT).observation(observation).flag(history != null);
    if (history != null) {
      out.text(history.monitor()).flag(history.first()).flag(history.last());
    }
    out.number(partition).number(offset).number(sent);
  }

  static Arrival unpack(Unpacker in) {
    Observation observation = in.version(FORMAT, "a repartitioned record").observation();
    History history = in.flag() ? new History(in.text(), in.flag(), in.flag()) : null;
    return new Arrival(observation, history, in.count(), in.number(), in.number());
  }
}
