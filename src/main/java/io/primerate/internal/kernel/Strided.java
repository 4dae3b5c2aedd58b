package io.primerate.internal.kernel;

/**
 * Copies between a row and every nth place of an array. Here and in the other kernels, the row's
 * index counts the loop and the other one is stepped: C2 makes that twice as fast as a product.
 */
final class Strided {
  private Strided() {}

  static void gather(float[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, toAt, count);
      return;
    }
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = from[at];
    }
  }

  static void scatter(float[] from, int fromAt, float[] to, int toAt, int stride, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, toAt, count);
      return;
    }
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      to[at] = from[i];
    }
  }
}
