package io.specwatch.stats.internal.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.specwatch.stats.UntestableException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiledProcessTest {
  /** Its second row sums to 18, over two tiles that overlap. */
  private static final class Corner extends TiledProcess {
    int passes;

    Corner(int n) {
      super(n);
    }

    @Override
    double tiles(Consumer<Tile> sink) {
      passes++;
      sink.accept(new Tile(0, 0, new float[][] {{1, 2}, {3, 4}}));
      sink.accept(new Tile(1, 1, new float[][] {{5, 6}}));
      return 7;
    }

    @Override
    void reduce(float[][] draws, float[][] products, double[] into) {
      Arrays.setAll(into, b -> products[1][b]);
    }
  }

  @ParameterizedTest
  @CsvSource({"2500,1", "10000,2"})
  void everyDrawIsUsedInTurnWhetherTheMatrixIsKeptOrNot(int n, int passes) {
    Corner corner = new Corner(n);
    AtomicInteger made = new AtomicInteger();
    TiledProcess.Statistics statistics =
        corner.statistics(
            count -> {
              double[][] vectors = new double[count][n];
              Arrays.stream(vectors).forEach(v -> Arrays.fill(v, made.getAndIncrement()));
              return vectors;
            },
            600);
    assertEquals(7, statistics.observed());
    double[] some = new double[50];
    for (int from = 0; from < 600; from += some.length) {
      statistics.draws().next(some, some.length);
      for (int i = 0; i < some.length; i++) {
        assertEquals(18 * (from + i), some[i]);
      }
    }
    assertEquals(600, made.get());
    assertEquals(passes, corner.passes);
  }

  @Test
  void tooManyRowsAreRefused() {
    assertThrows(UntestableException.class, () -> new Corner(TiledProcess.MOST_ROWS + 1));
  }
}
