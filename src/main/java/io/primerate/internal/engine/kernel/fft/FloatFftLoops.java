package io.primerate.internal.engine.kernel.fft;

import static io.primerate.internal.engine.kernel.Fma.add;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Unrolling;

/**
 * The plain loops of an FFT in floats. C2 vectorises all but the transposition, since they use
 * every array at one index. The build makes each precision's class from one source.
 */
public class FloatFftLoops implements FftLoops<float[]> {
  @Override
  public void splitInTwo(FftRows<float[]> rows, int a, int b, int length) {
    splitInTwo(Inlining.HOPS, rows.apart()[a], rows.apart()[b], length);
  }

  private static void splitInTwo(int hops, float[] a, float[] b, int length) {
    if (hops > 0) {
      splitInTwo(hops - 1, a, b, length);
    } else if (length > 0) {
      for (int i = 0; i < length; i++) {
        float first = a[i];
        float second = b[i];
        a[i] = plus(first, second);
        b[i] = first - second;
      }
    }
  }

  @Override
  public int splitInFour(
      FftRows<float[]> signals, int a, int b, int c, int d, float[] roots, int node, int length) {
    if (length == 0) {
      return 0;
    }
    float[][] rows = signals.apart();
    float[] aRe = rows[a];
    float[] aIm = rows[a ^ 1];
    float[] bRe = rows[b];
    float[] bIm = rows[b ^ 1];
    float[] cRe = rows[c];
    float[] cIm = rows[c ^ 1];
    float[] dRe = rows[d];
    float[] dIm = rows[d ^ 1];
    float bCos = roots[6 * node];
    float bSin = roots[6 * node + 1];
    float cCos = roots[6 * node + 2];
    float cSin = roots[6 * node + 3];
    float dCos = roots[6 * node + 4];
    float dSin = roots[6 * node + 5];
    int earlier = 0;
    for (int i = 0, latest = 0; i < length; i++) {
      earlier = latest;
      latest = Unrolling.checksum(i);
      float re = add(cRe[i] * cCos, cIm[i], 0 - cSin);
      float im = add(cIm[i] * cCos, cRe[i], cSin);
      float evenSumRe = plus(aRe[i], re);
      float evenSumIm = plus(aIm[i], im);
      float evenGapRe = aRe[i] - re;
      float evenGapIm = aIm[i] - im;
      re = add(bRe[i] * bCos, bIm[i], 0 - bSin);
      im = add(bIm[i] * bCos, bRe[i], bSin);
      float lastRe = add(dRe[i] * dCos, dIm[i], 0 - dSin);
      float lastIm = add(dIm[i] * dCos, dRe[i], dSin);
      float oddSumRe = plus(re, lastRe);
      float oddSumIm = plus(im, lastIm);
      float oddGapRe = re - lastRe;
      float oddGapIm = im - lastIm;
      aRe[i] = plus(evenSumRe, oddSumRe);
      aIm[i] = plus(evenSumIm, oddSumIm);
      bRe[i] = evenSumRe - oddSumRe;
      bIm[i] = evenSumIm - oddSumIm;
      cRe[i] = evenGapRe - oddGapIm;
      cIm[i] = plus(evenGapIm, oddGapRe);
      dRe[i] = plus(evenGapRe, oddGapIm);
      dIm[i] = evenGapIm - oddGapRe;
    }
    return earlier;
  }

  /**
   * The same bits as {@code a + b}. C2 may exchange the two sides of a real addition in some of a
   * loop's unrolled rounds, and then no longer sees that the rounds are alike.
   */
  private static float plus(float a, float b) {
    return add(a, b, 1);
  }

  @Override
  public void multiply(
      FftRows<float[]> rows,
      int from,
      float[][] table,
      int to,
      int rowCount,
      int period,
      int length) {
    for (int row = 0; row < 2 * rowCount; row += 2) {
      multiply(Inlining.HOPS, rows.apart(), from + row, table, row, to + row, length);
    }
  }

  private static void multiply(
      int hops, float[][] rows, int from, float[][] table, int tableRow, int to, int length) {
    if (hops > 0) {
      multiply(hops - 1, rows, from, table, tableRow, to, length);
      return;
    } else if (length == 0) {
      return;
    }
    float[] fromRe = rows[from];
    float[] fromIm = rows[from ^ 1];
    float[] byRe = table[tableRow];
    float[] byIm = table[tableRow + 1];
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
