package io.specwatch.stats.internal.numeric;

/**
 * The single-precision matrix product that batched bootstrap draws reduce to. A matrix is an array
 * of rows.
 *
 * <p>Every entry is summed in the same order, without fused operations, so the result has the same
 * bits with and without the vector module, on any processor.
 */
public final class Products {
  private Products() {}

  /** a·b, for a with at least as many columns as b has rows. */
  public static float[][] multiply(float[][] a, float[][] b) {
    float[][] c = new float[a.length][b[0].length];
    multiply(a, a.length, b, c);
    return c;
  }

  /** Overwrites the first {@code rows} rows of c with those of a·b. */
  public static void multiply(float[][] a, int rows, float[][] b, float[][] c) {
    for (int i = 0; i < rows; i++) {
      float[] sum = c[i];
      java.util.Arrays.fill(sum, 0);
      for (int k = 0; k < b.length; k++) {
        float weight = a[i][k];
        float[] row = b[k];
        for (int j = 0; j < row.length; j++) {
          sum[j] += weight * row[j];
        }
      }
    }
  }
}
