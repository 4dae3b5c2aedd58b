package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.AllpassBranch;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.Arrays;
import java.util.List;

/**
 * An Nth-band IIR: N allpass branches at the lower rate. An interpolator takes their outputs in
 * turn; a decimator feeds them in turn and takes the mean.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class AllpassStage<A> implements Stage<A> {
  /**
   * A tiny constant that is added to the input, so that the state never turns denormal in silence.
   */
  private static final double FLOOR = 1e-24;

  /** Output below this becomes zero, which takes the {@link #FLOOR} out again. */
  private static final double AUDIBLE = 1e-20;

  /** The state counts as settled once an error in it has shrunk by this factor. */
  private static final double SETTLED = 1e-9;

  private final Filter.Allpass filter;
  private final List<AllpassBranch> branches;
  private final int factor;
  private final int advance;
  private final boolean upward;
  private final int longestDelay;

  /** For each channel and branch, the sections' delayed inputs and outputs. */
  private double[][] states = {};

  /** Whether the next run first fills the state as if its first input had always been there. */
  private boolean settles;

  AllpassStage(Filter.Allpass filter) {
    this.filter = filter;
    branches = filter.branches();
    factor = branches.size();
    advance = filter.advance();
    upward = filter.ratio().value() > 1;
    int longest = 0;
    for (AllpassBranch branch : branches) {
      longest = Math.max(longest, branch.delay());
    }
    longestDelay = longest;
  }

  @Override
  public long inputEnd(long outputEnd) {
    long last = outputEnd - 1;
    return (upward ? Math.floorDiv(last + advance, (long) factor) : last * factor + advance) + 1;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return upward
        ? inputEnd * factor - advance
        : Math.floorDiv(inputEnd - 1 - advance, (long) factor) + 1;
  }

  @Override
  public long inputStart(long output) {
    return inputEnd(output + 1) - (longestDelay + 1L) * (upward ? 1 : factor);
  }

  @Override
  public double lookAhead() {
    return upward ? (double) advance / factor : advance;
  }

  @Override
  public boolean canSkip() {
    return false;
  }

  @Override
  public boolean isRecursive() {
    return true;
  }

  @Override
  public void settle() {
    settles = true;
  }

  @Override
  public long settlingOutputs() {
    double largestPole = 0.5;
    for (AllpassBranch branch : branches) {
      for (double a : branch.firstOrder()) {
        largestPole = Math.max(largestPole, Math.abs(a));
      }
      for (int k = 1; k < branch.secondOrder().length; k += 2) {
        largestPole = Math.max(largestPole, Math.sqrt(Math.abs(branch.secondOrder()[k])));
      }
    }
    return Math.round(StrictMath.log(SETTLED) / StrictMath.log(largestPole))
        * (upward ? factor : 1);
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    long from = out.end();
    long to = outputEnd(inputEnd(end));
    int outputs = (int) (to - from);
    out.reserve(to);
    if (states.length == 0) {
      states = new double[in.channels() * factor][];
      for (int i = 0; i < states.length; i++) {
        states[i] = new double[2 * branches.get(i % factor).order()];
      }
    }
    for (int channel = 0; channel < in.channels(); channel++) {
      double[] x = in.read(channel, inputStart(from), inputEnd(to), scratch);
      double[] y = scratch.doubles().array(Scratch.Use.OUTPUT, outputs);
      Arrays.fill(y, 0, outputs, 0);
      for (int n = 0; n < factor; n++) {
        runBranch(n, states[channel * factor + n], x, y, outputs);
      }
      out.write(channel, y, outputs, scratch);
    }
    out.commit(to);
    settles = false;
  }

  private void runBranch(int n, double[] state, double[] x, double[] y, int outputs) {
    AllpassBranch branch = branches.get(n);
    int lead = longestDelay - branch.delay();
    int at = upward ? lead : (lead + 1) * factor - 1 - n;
    if (settles) {
      // An allpass lets a constant through, so that is all that its sections then hold.
      Arrays.fill(state, x[at]);
    }
    double gain = upward ? 1 : 1.0 / factor;
    for (int i = upward ? n : 0; i < outputs; i += upward ? factor : 1) {
      double sample = step(branch.firstOrder(), branch.secondOrder(), state, x[at] + FLOOR);
      y[i] += Math.abs(sample) < AUDIBLE ? 0 : gain * sample;
      at += upward ? 1 : factor;
    }
  }

  /**
   * Passes one sample through a branch's sections. That takes one multiplication per order, since
   * an allpass has the same coefficients in its numerator and its denominator.
   */
  private static double step(double[] firstOrder, double[] secondOrder, double[] state, double x) {
    int s = 0;
    for (double a : firstOrder) {
      double y = a * (x - state[s + 1]) + state[s];
      state[s] = x;
      state[s + 1] = y;
      x = y;
      s += 2;
    }
    for (int k = 0; k < secondOrder.length; k += 2) {
      double x1 = state[s];
      double y1 = state[s + 2];
      double y =
          secondOrder[k + 1] * (x - state[s + 3]) + (secondOrder[k] * (x1 - y1) + state[s + 1]);
      state[s] = x;
      state[s + 1] = x1;
      state[s + 2] = y;
      state[s + 3] = y1;
      x = y;
      s += 4;
    }
    return x;
  }

  @Override
  public Stage<A> copy() {
    AllpassStage<A> copy = new AllpassStage<>(filter);
    copy.settles = settles;
    copy.states = new double[states.length][];
    for (int i = 0; i < states.length; i++) {
      copy.states[i] = states[i].clone();
    }
    return copy;
  }

  @Override
  public void reset() {
    settles = false;
    for (double[] state : states) {
      Arrays.fill(state, 0);
    }
  }
}
