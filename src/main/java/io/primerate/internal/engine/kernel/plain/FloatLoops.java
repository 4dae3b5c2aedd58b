package io.primerate.internal.engine.kernel.plain;

import static io.primerate.internal.engine.kernel.Fma.add;

import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.Fma;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TiledFir;
import java.util.Arrays;

/** The plain loops in floats. The build makes each precision's class from one source. */
final class FloatLoops implements Loops<float[]> {
  private static final int LINE = Precision.CACHE_LINE_BYTES / Float.BYTES;

  @Override
  public Step clear(int shift) {
    return new Step(0, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
        Arrays.fill((float[]) rows[row], from + at, to + at, 0);
      }
    };
  }

  @Override
  public Step start(int shift, int[] chosen, float[] weights) {
    return new Step(0, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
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
  public Step move(Step after, int shift) {
    return new Step(1 - after.row, shift) {
      @Override
      void run(Object[] rows, int from, int to) {
        System.arraycopy(
            (float[]) rows[after.row], from + after.at, (float[]) rows[row], from + at, to - from);
      }
    };
  }

  @Override
  public Step addTaps(Step after, int[] chosen, float[] weights) {
    return new Step(after.row, after.at) {
      @Override
      void run(Object[] rows, int from, int to) {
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
          float sum = add(add(add(sums[i], w0, x0[i]), w1, x1[i]), w2, x2[i]);
          sum = add(add(sum, w3, x3[i]), w4, x4[i]);
          sums[i] = Fma.AVAILABLE ? add(sum, w5, x5[i]) : sum;
        }
      }
    };
  }

  @Override
  public Step addCombs(Step after, int[] chosen, float[] weights) {
    return new Step(after.row, after.at) {
      @Override
      void run(Object[] rows, int from, int to) {
        float[] sums = (float[]) rows[row];
        float[] x = (float[]) rows[chosen[0]];
        float[] y = (float[]) rows[chosen[1]];
        float u0 = weights[0];
        float u1 = weights[1];
        float u2 = weights[Branch.TEETH - 1];
        float v0 = weights[Branch.TEETH];
        float v1 = weights[Branch.TEETH + 1];
        float v2 = weights[2 * Branch.TEETH - 1];
        for (int i = from + at, end = to + at; i < end; i++) {
          float sum = add(add(sums[i], u0, x[i]), u1, x[i + LINE]);
          sum = Fma.AVAILABLE ? add(sum, u2, x[i + 2 * LINE]) : sum;
          sum = add(add(sum, v0, y[i]), v1, y[i + LINE]);
          sums[i] = Fma.AVAILABLE ? add(sum, v2, y[i + 2 * LINE]) : sum;
        }
      }
    };
  }

  @Override
  public Step addProducts(Step after, int input, float[][] weights, int tap) {
    return new Step(after.row, after.at) {
      @Override
      void run(Object[] rows, int from, int to) {
        float[] sums = (float[]) rows[row];
        float[] w0 = weights[tap];
        float[] w1 = weights[tap + 1];
        float[] w2 = weights[tap + 2];
        float[] x0 = (float[]) rows[input];
        float[] x1 = (float[]) rows[input + 1];
        float[] x2 = (float[]) rows[input + 2];
        for (int i = from + at, end = to + at; i < end; i++) {
          sums[i] = add(add(add(sums[i], w0[i], x0[i]), w1[i], x1[i]), w2[i], x2[i]);
        }
      }
    };
  }

  @Override
  public void addScattered(
      float[] sums,
      int at,
      float[][] rows,
      int[] indexes,
      int shift,
      float[] weights,
      int from,
      int to) {
    float[] x0 = rows[Step.SUM_ROWS];
    float[] x1 = rows[Step.SUM_ROWS + 1];
    float[] x2 = rows[Step.SUM_ROWS + 2];
    float[] x3 = rows[Step.SUM_ROWS + 3];
    float[] x4 = rows[Step.SUM_ROWS + 4];
    float[] x5 = rows[Step.SUM_ROWS + 5];
    for (int k = from, w = 6 * from; k < to; k++, w += 6) {
      int i = indexes[k] + shift;
      float sum = add(add(sums[at + k], weights[w], x0[i]), weights[w + 1], x1[i]);
      sum = add(add(sum, weights[w + 2], x2[i]), weights[w + 3], x3[i]);
      sums[at + k] = add(add(sum, weights[w + 4], x4[i]), weights[w + 5], x5[i]);
    }
  }

  @Override
  public void gather(
      float[] from, int[] places, int first, int step, float[] to, int toAt, int count) {
    for (int i = toAt, place = first; i < toAt + count; i++, place += step) {
      to[i] = from[places[place]];
    }
  }

  @Override
  public Kernel<float[]> scalarFir(PhaseTable table) {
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
