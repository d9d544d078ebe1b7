package io.specwatch.stats.monitor;

import java.util.Map;
import java.util.TreeMap;

/** Parts in a map, with a count of what is written. */
final class MemoryParts implements StateParts {
  final Map<Integer, byte[]> parts = new TreeMap<>();
  long bytesWritten;
  long writes;

  @Override
  public byte[] get(int part) {
    return parts.get(part);
  }

  @Override
  public void put(int part, byte[] bytes) {
    bytesWritten += bytes.length;
    writes++;
    parts.put(part, bytes);
  }

  @Override
  public void delete(int part) {
    writes++;
    parts.remove(part);
  }
}
