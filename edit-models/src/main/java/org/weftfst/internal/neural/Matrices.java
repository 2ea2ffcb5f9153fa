package org.weftfst.internal.neural;

/**
 * Arithmetic on matrices that are arrays of rows, in loops that the JIT vectorizes. On JDK 17 that
 * takes a short body with no sum over the loop and the same index on every array, which is why a
 * matrix is not one flat array. Only +, ×, ÷ and √ are used, so every JVM gets the same bits.
 */
final class Matrices {
  /**
   * How many rows one pass of a product adds up, so that it seldom loads and stores the sum. With 8
   * the loop is too long to be vectorized, and six times slower. Math.fma gains nothing here, and
   * is emulated on a processor that lacks it.
   */
  static final int BLOCK = 4;

  /** How many floats of a product's sums fit in a first-level cache, beside its factors. */
  private static final int CACHED = 6144;

  /** Beyond this, the approximation of tanh would pass 1. */
  private static final float TANH_RANGE = 4.97f;

  /** Keeps every probability above 0, and clear of the slow subnormal floats. */
  private static final float LEAST_EXPONENT = -40;

  private Matrices() {}

  /** Adds a × b to c. Rows of b beyond the width of a are ignored. */
  static void addProduct(float[][] c, float[][] a, float[][] b) {
    int height = c.length == 0 ? 1 : Math.max(BLOCK, CACHED / c[0].length);
    for (int from = 0; from < c.length; from += height) {
      addProduct(c, a, b, from, Math.min(c.length, from + height));
    }
  }

  /** Some rows of c stay in the first-level cache while all blocks of b pass by. */
  private static void addProduct(float[][] c, float[][] a, float[][] b, int from, int to) {
    int depth = a[0].length;
    int[] rows = new int[BLOCK];
    int k = 0;
    for (; k + BLOCK <= depth; k += BLOCK) {
      for (int at = 0; at < BLOCK; at++) {
        rows[at] = k + at;
      }
      for (int r = from; r < to; r++) {
        addBlock(c[r], a[r], k, b, rows, 0);
      }
    }
    for (; k < depth; k++) {
      for (int r = from; r < to; r++) {
        addScaled(c[r], a[r][k], b[k]);
      }
    }
  }

  /**
   * Adds to c the rows of b listed from {@code rows[at]} on, times the factors from {@code a[k]}
   * on.
   */
  static void addBlock(float[] c, float[] a, int k, float[][] b, int[] rows, int at) {
    float a0 = a[k];
    float a1 = a[k + 1];
    float a2 = a[k + 2];
    float a3 = a[k + 3];
    float[] b0 = b[rows[at]];
    float[] b1 = b[rows[at + 1]];
    float[] b2 = b[rows[at + 2]];
    float[] b3 = b[rows[at + 3]];
    for (int j = 0; j < c.length; j++) {
      c[j] = c[j] + a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
    }
  }

  static void addScaled(float[] sum, float factor, float[] row) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  static void multiply(float[] product, float[] row) {
    for (int j = 0; j < product.length; j++) {
      product[j] *= row[j];
    }
  }

  /** Fills a matrix with the transpose of the first rows of another, and returns it. */
  static float[][] transpose(float[][] from, float[][] into) {
    int rows = into[0].length;
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      float[] first = from[r];
      float[] second = from[r + 1];
      float[] third = from[r + 2];
      float[] fourth = from[r + 3];
      for (int j = 0; j < into.length; j++) {
        float[] column = into[j];
        column[r] = first[j];
        column[r + 1] = second[j];
        column[r + 2] = third[j];
        column[r + 3] = fourth[j];
      }
    }
    for (; r < rows; r++) {
      for (int j = 0; j < into.length; j++) {
        into[j][r] = from[r][j];
      }
    }
    return into;
  }

  /** Returns a matrix of zeros. It is quicker than {@code new float[rows][columns]}. */
  static float[][] zeros(int rows, int columns) {
    float[][] matrix = new float[rows][];
    for (int r = 0; r < rows; r++) {
      matrix[r] = new float[columns];
    }
    return matrix;
  }

  /** Replaces each x by tanh x, to within 1e-4, by Lambert's continued fraction. */
  static void tanh(float[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] = Math.max(-TANH_RANGE, Math.min(TANH_RANGE, row[j]));
    }
    for (int j = 0; j < row.length; j++) {
      float x = row[j];
      float s = x * x;
      row[j] =
          x * (135135 + s * (17325 + s * (378 + s))) / (135135 + s * (62370 + s * (3150 + s * 28)));
    }
  }

  /** Replaces each x by exp(x - top), as the 64th power of a Taylor polynomial. */
  static void exp(float[] row, float top) {
    for (int j = 0; j < row.length; j++) {
      row[j] = Math.max(LEAST_EXPONENT, row[j] - top) * (1f / 64);
    }
    for (int j = 0; j < row.length; j++) {
      float t = row[j];
      float e = 1 + t * (1 + t * (1f / 2 + t * (1f / 6 + t * (1f / 24 + t * (1f / 128)))));
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      row[j] = e * e;
    }
  }
}
