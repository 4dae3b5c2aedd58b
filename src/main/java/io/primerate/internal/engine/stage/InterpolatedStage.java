package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * Runs a long filter whose ratio has too many phases for a table of branches. The position is an
 * exact fraction, so it never drifts; only the taps are interpolated.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class InterpolatedStage<A> implements Stage<A> {
  private final Ratio ratio;
  private final Ratio step;
  private final int taps;
  private final int phases;

  /** For each phase, the cubic of every tap in the order of the inputs. */
  private final double[][] cubics;

  InterpolatedStage(Filter.Interpolated filter) {
    Curve curve = filter.curve();
    ratio = filter.ratio();
    step = ratio.inverse();
    taps = curve.taps();
    phases = curve.phases();
    cubics = new double[phases][4 * taps];
    for (int phase = 0; phase < phases; phase++) {
      for (int tap = 0; tap < taps; tap++) {
        int piece = (taps - 1 - tap) * phases + phase;
        System.arraycopy(curve.cubics(), 4 * piece, cubics[phase], 4 * tap, 4);
      }
    }
  }

  @Override
  public long inputEnd(long outputEnd) {
    return inputStart(outputEnd - 1) + taps;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return ratio.ceil(inputEnd - taps / 2);
  }

  @Override
  public long inputStart(long output) {
    return step.floor(output) - taps / 2 + 1;
  }

  @Override
  public double lookAhead() {
    return taps / 2.0;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    long start = out.end();
    int count = (int) (end - start);
    // The products wrap, but their difference is small and therefore right.
    long remainder = start * ratio.down() - step.floor(start) * ratio.up();
    out.reserve(end);
    for (int channel = 0; channel < in.channels(); channel++) {
      double[] x = in.read(channel, inputStart(start), inputEnd(end), scratch);
      double[] y = scratch.doubles().array(Scratch.Use.OUTPUT, count);
      filter(x, remainder, y, count);
      out.write(channel, y, count, scratch);
    }
    out.commit(end);
  }

  private void filter(double[] x, long remainder, double[] y, int count) {
    long up = ratio.up();
    int wholeStep = (int) (ratio.down() / up);
    long remainderStep = ratio.down() % up;
    double toPhase = (double) phases / up;
    int at = 0;
    for (int i = 0; i < count; i++) {
      double position = remainder * toPhase;
      int phase = Math.min((int) position, phases - 1);
      y[i] = sum(cubics[phase], position - phase, x, at);
      remainder += remainderStep;
      int carry = remainder >= up ? 1 : 0;
      remainder -= carry * up;
      at += wholeStep + carry;
    }
  }

  /**
   * Computes one output. Every tap is a cubic in the same {@code u}, so the four coefficients are
   * summed over the taps first, and only one cubic is evaluated.
   */
  private double sum(double[] cubic, double u, double[] x, int at) {
    double c0 = 0;
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    for (int tap = 0; tap < taps; tap++) {
      double sample = x[at + tap];
      c0 += cubic[4 * tap] * sample;
      c1 += cubic[4 * tap + 1] * sample;
      c2 += cubic[4 * tap + 2] * sample;
      c3 += cubic[4 * tap + 3] * sample;
    }
    return c0 + u * (c1 + u * (c2 + u * c3));
  }
}
