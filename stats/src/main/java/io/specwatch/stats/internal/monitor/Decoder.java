package io.specwatch.stats.internal.monitor;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Encoder} wrote. */
final class Decoder {
  /** A part is not as it was written. */
  static final class Damage extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Damage(int part, String fault) {
      super("part " + part + " " + fault);
    }
  }

  private final ByteBuffer buffer;
  private long lastSecond;

  /** Refuses a part that is absent or fails its checksum. */
  Decoder(int part, byte @Nullable [] bytes) {
    if (bytes == null) {
      throw new Damage(part, "is missing");
    }
    int length = bytes.length - Integer.BYTES;
    if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != Encoder.checksum(bytes, length)) {
      throw new Damage(part, "fails its checksum");
    }
    buffer = ByteBuffer.wrap(bytes, 0, length);
  }

  boolean hasMore() {
    return buffer.hasRemaining();
  }

  long whole() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  int integer() {
    return Math.toIntExact(whole());
  }

  boolean flag() {
    return whole() != 0;
  }

  double real() {
    return buffer.getDouble();
  }

  String text() {
    int length = integer();
    int from = buffer.position();
    buffer.position(from + length);
    return new String(buffer.array(), from, length, StandardCharsets.UTF_8);
  }

  Instant time() {
    long step = whole();
    lastSecond += step >> 1;
    return Instant.ofEpochSecond(lastSecond, (step & 1) == 0 ? 0 : whole());
  }

  @Nullable Instant optionalTime() {
    return flag() ? time() : null;
  }
}
