package io.specwatch.app.kafka.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.specwatch.stats.monitor.Observation;
import java.time.Instant;
import java.util.Arrays;

/** Writes the values that {@link Unpacker} reads. Small numbers take few bytes. */
final class Packer {
  private byte[] bytes = new byte[48];
  private int size;

  /** Seven bits a byte, lowest first, with the sign in the lowest bit. */
  Packer number(long value) {
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      put((int) rest | 0x80);
    }
    put((int) rest);
    return this;
  }

  Packer real(double value) {
    long bits = Double.doubleToRawLongBits(value);
    for (int shift = 56; shift >= 0; shift -= 8) {
      put((int) (bits >>> shift));
    }
    return this;
  }

  Packer flag(boolean value) {
    put(value ? 1 : 0);
    return this;
  }

  Packer text(String value) {
    byte[] encoded = value.getBytes(UTF_8);
    return number(encoded.length).raw(encoded);
  }

  Packer raw(byte[] encoded) {
    for (byte b : encoded) {
      put(b);
    }
    return this;
  }

  Packer time(Instant time) {
    return number(time.getEpochSecond()).number(time.getNano());
  }

  Packer observation(Observation observation) {
    time(observation.time()).real(observation.value()).number(observation.covariates().size());
    observation.covariates().forEach((name, value) -> text(name).real(value));
    return this;
  }

  int size() {
    return size;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void put(int b) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    bytes[size++] = (byte) b;
  }
}
