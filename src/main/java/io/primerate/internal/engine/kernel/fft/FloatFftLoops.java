package io.primerate.internal.engine.kernel.fft;

import static io.primerate.internal.engine.kernel.Fma.add;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Inlining;

/**
 * The plain loops of an FFT in floats. C2 vectorises all but the transposition, since they are
 * small and use every array at one index. The build makes each precision's class from one source.
 */
public class FloatFftLoops implements FftLoops<float[]> {
  @Override
  public void butterfly(FftRows<float[]> rows, int a, int b, float[] roots, int node, int length) {
    butterfly(Inlining.HOPS, rows.apart(), a, b, roots, node, length);
  }

  private static void butterfly(
      int hops, float[][] rows, int a, int b, float[] roots, int node, int length) {
    if (hops > 0) {
      butterfly(hops - 1, rows, a, b, roots, node, length);
    } else {
      butterfly(rows[a], rows[a ^ 1], rows[b], rows[b ^ 1], roots, node, length);
    }
  }

  private static void butterfly(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] roots, int node, int length) {
    float cos = roots[3 * node];
    float sin = roots[3 * node + 1];
    float minusSin = roots[3 * node + 2];
    for (int i = 0; i < length; i++) {
      float re = aRe[i];
      float im = aIm[i];
      float turnedRe = add(bRe[i] * cos, bIm[i], minusSin);
      float turnedIm = add(bIm[i] * cos, bRe[i], sin);
      aRe[i] = re + turnedRe;
      aIm[i] = im + turnedIm;
      bRe[i] = re - turnedRe;
      bIm[i] = im - turnedIm;
    }
  }

  @Override
  public void multiply(
      FftRows<float[]> signals, int from, float[][] factors, int factor, int to, int length) {
    float[][] rows = signals.apart();
    float[] fromRe = rows[from];
    float[] fromIm = rows[from ^ 1];
    float[] byRe = factors[factor];
    float[] byIm = factors[factor + 1];
    float[] toRe = rows[to];
    float[] toIm = rows[to ^ 1];
    for (int i = 0; i < length; i++) {
      float re = add(fromRe[i] * byRe[i], -fromIm[i], byIm[i]);
      float im = add(fromIm[i] * byRe[i], fromRe[i], byIm[i]);
      toRe[i] = re;
      toIm[i] = im;
    }
  }

  @Override
  public final void transpose(
      FftRows<float[]> rows, int from, int to, int rowCount, int columns, int lanes) {
    for (int row = 0; row < rowCount; row += 8) {
      for (int part = 0; part < 2; part++) {
        transposeEight(rows, from + 2 * row + part, to + part, row, rowCount, columns, lanes);
      }
    }
  }

  /** Moves eight rows at once, so that eight stores share the checks of their array. */
  protected void transposeEight(
      FftRows<float[]> signals,
      int from,
      int to,
      int firstRow,
      int rowCount,
      int columns,
      int lanes) {
    float[][] rows = signals.apart();
    float[] a = rows[from];
    float[] b = rows[from + 2];
    float[] c = rows[from + 4];
    float[] d = rows[from + 6];
    float[] e = rows[from + 8];
    float[] f = rows[from + 10];
    float[] g = rows[from + 12];
    float[] h = rows[from + 14];
    for (int lane = 0; lane < lanes; lane++) {
      int at = lane * rowCount + firstRow;
      for (int column = 0, i = lane * columns; column < columns; column++, i++) {
        float[] target = rows[to + 2 * column];
        target[at + 7] = h[i];
        target[at] = a[i];
        target[at + 1] = b[i];
        target[at + 2] = c[i];
        target[at + 3] = d[i];
        target[at + 4] = e[i];
        target[at + 5] = f[i];
        target[at + 6] = g[i];
      }
    }
  }
}
