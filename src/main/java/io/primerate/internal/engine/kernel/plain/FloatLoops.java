package io.primerate.internal.engine.kernel.plain;

import static io.primerate.internal.engine.kernel.Fma.add;
import static java.lang.Math.fma;

import io.primerate.internal.engine.kernel.BeyondAndroid;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Fma;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TapOrder;
import io.primerate.internal.engine.kernel.TiledFir;

/**
 * The plain loops in floats. The build makes each precision's class from one source. The hottest
 * spell out what {@link Fma#add} does, since HotSpot counts each call until C2 has compiled them,
 * and a short clip is over by then.
 */
final class FloatLoops implements Loops<float[]> {
  private static final int LINE = Precision.CACHE_LINE_BYTES / Float.BYTES;
  private static final int PITCH = Polynomials.PITCH;

  /** A mask that keeps any index of a table. It tells C2 that adding a row cannot overflow. */
  private static final int TABLE_INDEXES = 0xFFFFF;

  /** Copying these is as fast as a loop that fills, and leaves C2 nothing to compile. */
  private static final float[] ZEROS = new float[1024];

  @Override
  public RowLoop clear(int shift) {
    return new RowLoop(0, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
        for (int i = from + at; i < to + at; i += ZEROS.length) {
          System.arraycopy(ZEROS, 0, (float[]) rows[row], i, Math.min(ZEROS.length, to + at - i));
        }
      }

      @Override
      boolean onlyCopies() {
        return true;
      }
    };
  }

  @Override
  public RowLoop start(int shift, int[] chosen, float[] weights) {
    return new RowLoop(0, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
        if (from == to) {
          return;
        }
        float[] sums = (float[]) rows[row];
        float[] x0 = (float[]) rows[chosen[0]];
        float[] x1 = (float[]) rows[chosen[1]];
        float w0 = weights[0];
        float w1 = weights[1];
        for (int i = from + at, end = to + at; i < end; i++) {
          sums[i] = add(add(0, w0, x0[i]), w1, x1[i]);
        }
      }
    };
  }

  @Override
  public RowLoop move(RowLoop after, int shift) {
    return new RowLoop(1 - after.row, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
        System.arraycopy(
            (float[]) rows[after.row], from + after.at, (float[]) rows[row], from + at, to - from);
      }

      @Override
      boolean onlyCopies() {
        return true;
      }
    };
  }

  @Override
  public RowLoop addTaps(RowLoop after, int[] chosen, float[] weights) {
    return new RowLoop(after.row, after.at) {
      @BeyondAndroid
      @Override
      void run(Object[] rows, int from, int to) {
        if (from == to) {
          return;
        }
        float[] sums = (float[]) rows[row];
        float[] x0 = (float[]) rows[chosen[0]];
        float[] x1 = (float[]) rows[chosen[1]];
        float[] x2 = (float[]) rows[chosen[2]];
        float[] x3 = (float[]) rows[chosen[3]];
        float[] x4 = (float[]) rows[chosen[4]];
        float[] x5 = (float[]) rows[chosen[TAPS - 1]];
        float w0 = weights[0];
        float w1 = weights[1];
        float w2 = weights[2];
        float w3 = weights[3];
        float w4 = weights[4];
        float w5 = weights[TAPS - 1];
        for (int i = from + at, end = to + at; i < end; i++) {
          if (Fma.AVAILABLE) {
            float sum = fma(w2, x2[i], fma(w1, x1[i], fma(w0, x0[i], sums[i])));
            sums[i] = fma(w5, x5[i], fma(w4, x4[i], fma(w3, x3[i], sum)));
          } else {
            sums[i] = sums[i] + w0 * x0[i] + w1 * x1[i] + w2 * x2[i] + w3 * x3[i] + w4 * x4[i];
          }
        }
      }
    };
  }

  @Override
  public RowLoop addGroups(RowLoop after, int[] chosen, float[] weights) {
    return new RowLoop(after.row, after.at) {
      @BeyondAndroid
      @Override
      void run(Object[] rows, int from, int to) {
        if (from == to) {
          return;
        }
        float[] sums = (float[]) rows[row];
        float[] x = (float[]) rows[chosen[0]];
        float[] y = (float[]) rows[chosen[1]];
        float u0 = weights[0];
        float u1 = weights[1];
        float u2 = weights[TapOrder.GROUP_SIZE - 1];
        float v0 = weights[TapOrder.GROUP_SIZE];
        float v1 = weights[TapOrder.GROUP_SIZE + 1];
        float v2 = weights[2 * TapOrder.GROUP_SIZE - 1];
        for (int i = from + at, end = to + at; i < end; i++) {
          if (Fma.AVAILABLE) {
            float sum = fma(u2, x[i + 2 * LINE], fma(u1, x[i + LINE], fma(u0, x[i], sums[i])));
            sums[i] = fma(v2, y[i + 2 * LINE], fma(v1, y[i + LINE], fma(v0, y[i], sum)));
          } else {
            sums[i] = sums[i] + u0 * x[i] + u1 * x[i + LINE] + v0 * y[i] + v1 * y[i + LINE];
          }
        }
      }
    };
  }

  @Override
  public RowLoop addProducts(RowLoop after, int input, float[][] weights, int tap) {
    return new RowLoop(after.row, after.at) {
      @BeyondAndroid
      @Override
      void run(Object[] rows, int from, int to) {
        if (from == to) {
          return;
        }
        float[] sums = (float[]) rows[row];
        float[] w0 = weights[tap];
        float[] w1 = weights[tap + 1];
        float[] w2 = weights[tap + 2];
        float[] x0 = (float[]) rows[input];
        float[] x1 = (float[]) rows[input + 1];
        float[] x2 = (float[]) rows[input + 2];
        for (int i = from + at, end = to + at; i < end; i++) {
          sums[i] =
              Fma.AVAILABLE
                  ? fma(w2[i], x2[i], fma(w1[i], x1[i], fma(w0[i], x0[i], sums[i])))
                  : sums[i] + w0[i] * x0[i] + w1[i] * x1[i] + w2[i] * x2[i];
        }
      }
    };
  }

  @Override
  public RowLoop addScattered(int[] indexes, int shift, float[] weights) {
    return new RowLoop(0, 0) {
      @Override
      void run(Object[] rows, int from, int to) {
        float[] sums = (float[]) rows[row];
        float[] x0 = (float[]) rows[SUM_ROWS];
        float[] x1 = (float[]) rows[SUM_ROWS + 1];
        float[] x2 = (float[]) rows[SUM_ROWS + 2];
        float[] x3 = (float[]) rows[SUM_ROWS + 3];
        float[] x4 = (float[]) rows[SUM_ROWS + 4];
        float[] x5 = (float[]) rows[SUM_ROWS + 5];
        for (int k = from, w = 6 * from; k < to; k++, w += 6) {
          int i = indexes[k] + shift;
          float sum = add(add(sums[k], weights[w], x0[i]), weights[w + 1], x1[i]);
          sum = add(add(sum, weights[w + 2], x2[i]), weights[w + 3], x3[i]);
          sums[k] = add(add(sum, weights[w + 4], x4[i]), weights[w + 5], x5[i]);
        }
      }
    };
  }

  @Override
  public void gather(
      float[] from, int[] places, int first, int step, float[] to, int toAt, int count) {
    for (int i = toAt, place = first; i < toAt + count; i++, place += step) {
      to[i] = from[places[place]];
    }
  }

  @Override
  public void horner(
      float[] table,
      int row,
      int oddRows,
      int input,
      long position,
      long step,
      long growth,
      float[] to,
      int at,
      int count,
      boolean resumes) {
    for (int i = at; i < at + count; i++, position += step, step += growth) {
      int near = input + (int) (position >> Polynomials.FRACTION_BITS);
      int c = (row + (near >> 1) + (-(near & 1) & oddRows)) & TABLE_INDEXES;
      float v = Polynomials.floatVariable(position);
      float sum = resumes ? add(table[c + 7 * PITCH], to[i], v) : table[c + 7 * PITCH];
      sum = add(table[c + 5 * PITCH], add(table[c + 6 * PITCH], sum, v), v);
      sum = add(table[c + 3 * PITCH], add(table[c + 4 * PITCH], sum, v), v);
      sum = add(table[c + PITCH], add(table[c + 2 * PITCH], sum, v), v);
      to[i] = add(table[c], sum, v);
    }
  }

  @Override
  public FilterKernel<float[]> scalarFir(BranchTable table) {
    return new TiledFir<>(table, 1, Precision.FLOAT) {
      @Override
      protected void add(
          float[] weights,
          Frames<float[]> frames,
          int inAt,
          float[] sums,
          int at,
          int half,
          int last) {
        if (last < 0) {
          return;
        }
        float[] in = frames.array();
        int second = Math.min(1, last);
        int third = Math.min(2, last);
        float sum0 = sums[at];
        float sum1 = sums[at + second * sumStride];
        float sum2 = sums[at + third * sumStride];
        float sum3 = sums[at + last * sumStride];
        int x1 = inAt + second * inputStride;
        int x2 = inAt + third * inputStride;
        int x3 = inAt + last * inputStride;
        for (int row = 0; row < weights.length; row++) {
          sum0 = Fma.add(sum0, weights[row], in[inAt + row]);
          sum1 = Fma.add(sum1, weights[row], in[x1 + row]);
          sum2 = Fma.add(sum2, weights[row], in[x2 + row]);
          sum3 = Fma.add(sum3, weights[row], in[x3 + row]);
        }
        sums[at] = sum0;
        sums[at + second * sumStride] = sum1;
        sums[at + third * sumStride] = sum2;
        sums[at + last * sumStride] = sum3;
      }
    };
  }
}
