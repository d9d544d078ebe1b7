package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.process.TiledMatrix.Tile;
import io.specwatch.stats.internal.resample.Draws;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TiledMatrixTest {
  private int passes;

  @Test
  void aMatrixWorkedOutAgainGivesTheDrawsOfOneThatIsKept() {
    double[] kept = draws(true);
    assertEquals(1, passes);
    assertArrayEquals(kept, draws(false));
    assertEquals(3, passes, "one more pass for the statistic and one for all the draws");
  }

  @Test
  void tooManyRowsAreRefusedBeforeAnyWork() {
    assertThrows(
        UntestableException.class,
        () -> new TiledMatrix(TiledMatrix.MOST_ROWS + 1, sink -> passes++));
    assertEquals(0, passes);
  }

  private double[] draws(boolean keep) {
    SplittableRandom random = new SplittableRandom(4);
    TiledMatrix matrix =
        new TiledMatrix(
            3,
            sink -> {
              passes++;
              sink.accept(new Tile(0, 0, new float[][] {{1, 2}, {3, 4}}));
              sink.accept(new Tile(1, 1, new float[][] {{5, 6}}));
            },
            keep);
    Draws draws =
        matrix.draws(
            count -> Plain.variables(random, count, 3, false),
            150,
            (v, products, into) -> {
              for (int b = 0; b < into.length; b++) {
                into[b] = products[1][b];
                assertEquals(3 * v[0][b] + 9 * v[1][b] + 6 * v[2][b], into[b], 1e-4);
              }
            });
    double[] all = new double[150];
    double[] some = new double[50];
    for (int from = 0; from < all.length; from += some.length) {
      draws.next(some, some.length);
      System.arraycopy(some, 0, all, from, some.length);
    }
    return all;
  }
}
