package io.specwatch.stats.internal.process;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.numeric.Products;
import io.specwatch.stats.internal.resample.Draws;
import io.specwatch.stats.internal.resample.Sequential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * An n×n matrix that has no low rank, applied to bootstrap draws in bounded memory. A small one is
 * kept. A large one is worked out again, a tile at a time, for each large batch of draws.
 */
final class TiledMatrix {
  /** Time grows with the square of n; this many rows take about a minute. */
  static final int MOST_ROWS = 20_000;

  private static final int MOST_ROWS_KEPT = 2_500;
  private static final int FLOATS_IN_BATCH = 5_120_000;

  private final int n;
  private final Consumer<Consumer<Tile>> source;
  private final List<Tile> kept = new ArrayList<>();

  /** The entries from a top-left corner on. Tiles that overlap add up. */
  static final class Tile {
    private final int row;
    private final int column;
    private final float[][] entries;

    Tile(int row, int column, float[][] entries) {
      this.row = row;
      this.column = column;
      this.entries = entries;
    }
  }

  /** Turns draws v and their products Mv, both with one column a draw, into statistics. */
  interface Reduction {
    void statistics(float[][] draws, float[][] products, double[] into);
  }

  /** Runs the source once now, so that it can work out the sample's statistic on the way. */
  TiledMatrix(int n, Consumer<Consumer<Tile>> source) {
    this(n, source, n <= MOST_ROWS_KEPT);
  }

  TiledMatrix(int n, Consumer<Consumer<Tile>> source, boolean keep) {
    if (n > MOST_ROWS) {
      throw new UntestableException(
          "the published test takes at most "
              + MOST_ROWS
              + " observations, not "
              + n
              + "; use fewer, or the check without published: true");
    }
    this.n = n;
    this.source = source;
    source.accept(keep ? kept::add : tile -> {});
  }

  /**
   * The statistics of a stream of draws.
   *
   * @param vectors makes the next so many draws
   * @param most how many will be asked for at most
   */
  Draws draws(IntFunction<double[][]> vectors, int most, Reduction reduction) {
    return new Draws() {
      private double[] ready = {};
      private int used;
      private int left = most;

      @Override
      public void next(double[] into, int count) {
        for (int i = 0; i < count; i++) {
          if (used == ready.length) {
            int batch = kept.isEmpty() ? Math.min(left, FLOATS_IN_BATCH / n) : count - i;
            ready = statistics(vectors, batch, reduction);
            left -= batch;
            used = 0;
          }
          into[i] = ready[used++];
        }
      }
    };
  }

  private double[] statistics(IntFunction<double[][]> vectors, int count, Reduction reduction) {
    float[][] draws = Products.zeros(n, Products.padded(count));
    for (int first = 0; first < count; first += Sequential.BATCH) {
      double[][] some = vectors.apply(Math.min(Sequential.BATCH, count - first));
      for (int t = 0; t < n; t++) {
        for (int b = 0; b < some.length; b++) {
          draws[t][first + b] = (float) some[b][t];
        }
      }
    }
    float[][] products = Products.zeros(n, Products.padded(count));
    Consumer<Tile> multiply =
        tile ->
            Products.add(
                tile.entries,
                Arrays.copyOfRange(draws, tile.column, tile.column + tile.entries[0].length),
                Arrays.copyOfRange(products, tile.row, tile.row + tile.entries.length));
    if (kept.isEmpty()) {
      source.accept(multiply);
    } else {
      kept.forEach(multiply);
    }
    double[] statistics = new double[count];
    reduction.statistics(draws, products, statistics);
    return statistics;
  }
}
