package io.specwatch.stats.internal.numeric;

import java.util.Arrays;

/** Sorting positions by value, without boxing. */
public final class Ranks {
  private static final int DIGIT = 8;
  private static final int DIGITS = 4;

  private Ranks() {}

  /** The positions of the values from smallest to largest; equal values keep their order. */
  public static int[] order(double[] values) {
    // A radix sort on the values as floats has no branches to mispredict. It leaves only values
    // that are equal as floats out of order; centring first keeps those few.
    int n = values.length;
    double centre = n == 0 ? 0 : values[n / 2];
    long[] keys = new long[n];
    int[] counts = new int[DIGITS << DIGIT];
    for (int i = 0; i < n; i++) {
      int bits = Float.floatToRawIntBits((float) (values[i] - centre) + 0f);
      int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      keys[i] = ((long) key << Integer.SIZE) | i;
      for (int digit = 0; digit < DIGITS; digit++) {
        counts[(digit << DIGIT) + ((key >>> (digit * DIGIT)) & 0xff)]++;
      }
    }
    long[] spare = new long[n];
    for (int digit = 0; digit < DIGITS; digit++) {
      distribute(keys, spare, counts, digit);
      long[] sorted = spare;
      spare = keys;
      keys = sorted;
    }
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      order[i] = (int) keys[i];
    }
    for (int first = 0, end = 1; first < n; first = end++) {
      boolean sorted = true;
      for (; end < n && (keys[end] ^ keys[first]) >>> Integer.SIZE == 0; end++) {
        sorted &= values[order[end - 1]] <= values[order[end]];
      }
      if (!sorted) {
        sortExactly(values, order, first, end);
      }
    }
    return order;
  }

  private static void distribute(long[] keys, long[] into, int[] counts, int digit) {
    int base = digit << DIGIT;
    for (int bucket = 0, start = 0; bucket < 1 << DIGIT; bucket++) {
      int count = counts[base + bucket];
      counts[base + bucket] = start;
      start += count;
    }
    int shift = Integer.SIZE + digit * DIGIT;
    for (long key : keys) {
      into[counts[base + ((int) (key >>> shift) & 0xff)]++] = key;
    }
  }

  private static void sortExactly(double[] values, int[] order, int from, int to) {
    Integer[] run = Arrays.stream(order, from, to).boxed().toArray(Integer[]::new);
    Arrays.sort(run, (a, b) -> Double.compare(values[a] + 0.0, values[b] + 0.0));
    for (int i = from; i < to; i++) {
      order[i] = run[i - from];
    }
  }
}
