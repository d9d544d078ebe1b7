package io.specwatch.app.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded rows of {@code time,series,value}. */
final class Prices {
  static final String HEADER = "time,series,value";

  private Prices() {}

  /** Daily prices whose returns are normal, but strongly skewed from {@code from} to {@code to}. */
  static List<String> rows(String series, int count, int from, int to) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    double price = 100;
    for (int i = 0; i < count; i++) {
      double shock =
          i >= from && i < to ? 1 + StrictMath.log(random.nextDouble()) : random.nextGaussian();
      price *= StrictMath.exp(0.01 * shock);
      rows.add(LocalDate.of(2000, 1, 1).plusDays(i) + "," + series + "," + price);
    }
    return rows;
  }

  static List<String> file(String series, int count, int from, int to) {
    List<String> lines = rows(series, count, from, to);
    lines.add(0, HEADER);
    return lines;
  }
}
