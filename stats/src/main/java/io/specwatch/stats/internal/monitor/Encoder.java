package io.specwatch.stats.internal.monitor;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Writes one part of a saved state. {@link Decoder} reads it. */
final class Encoder {
  private ByteBuffer buffer = ByteBuffer.allocate(64);
  private long lastSecond;

  /** A zigzag varint: small numbers of either sign take one byte. */
  Encoder whole(long value) {
    room(10);
    long rest = (value << 1) ^ (value >> 63);
    while ((rest & ~0x7FL) != 0) {
      buffer.put((byte) (rest | 0x80));
      rest >>>= 7;
    }
    buffer.put((byte) rest);
    return this;
  }

  Encoder flag(boolean value) {
    return whole(value ? 1 : 0);
  }

  Encoder real(double value) {
    room(Double.BYTES);
    buffer.putDouble(value);
    return this;
  }

  Encoder text(String value) {
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    whole(bytes.length).room(bytes.length);
    buffer.put(bytes);
    return this;
  }

  /** Seconds since the part's previous time, with a low bit that says if nanoseconds follow. */
  Encoder time(Instant time) {
    whole(2 * (time.getEpochSecond() - lastSecond) + (time.getNano() == 0 ? 0 : 1));
    lastSecond = time.getEpochSecond();
    return time.getNano() == 0 ? this : whole(time.getNano());
  }

  Encoder optionalTime(@Nullable Instant time) {
    return time == null ? flag(false) : flag(true).time(time);
  }

  /** The bytes written, followed by their checksum. */
  byte[] sealed() {
    int length = buffer.position();
    return ByteBuffer.allocate(length + Integer.BYTES)
        .put(buffer.array(), 0, length)
        .putInt(checksum(buffer.array(), length))
        .array();
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private void room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
    }
  }
}
