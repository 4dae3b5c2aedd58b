package io.primerate.internal.kernel;

/** Copies between a row and every nth place of an array. */
final class Strided {
  private Strided() {}

  static void gather(float[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, toAt, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      to[toAt + i] = from[fromAt + i * stride];
    }
  }

  static void scatter(float[] from, int fromAt, float[] to, int toAt, int stride, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, toAt, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      to[toAt + i * stride] = from[fromAt + i];
    }
  }
}
