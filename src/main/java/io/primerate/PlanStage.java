package io.primerate;

import io.primerate.internal.engine.design.AllpassBranch;
import io.primerate.internal.engine.design.Filter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * One stage of a {@link Plan}. It stuffs zeros by {@link #up}, filters with a gain of {@code up},
 * drops {@link #advance} samples, and keeps one in {@link #down}, without computing any that are
 * zero or dropped.
 */
public final class PlanStage {
  /** The kinds of filter. */
  public enum Kind {
    /** A linear-phase FIR in which every second tap is zero. */
    HALF_BAND,
    /** A FIR, of linear phase unless {@link Phase#MINIMUM} was asked for. */
    POLYPHASE,
    /** A long such FIR, run by FFT. */
    FFT_LOW_PASS,
    /** A linear-phase FIR whose taps are interpolated for each output. */
    INTERPOLATED,
    /** {@code H(z) = 1/2 * (A0(z^2) + z^-1 * A1(z^2))}, with allpass branches. */
    HALF_BAND_IIR,
    /** {@code H(z) = 1/N * sum over n of z^-n * An(z^N)}, with allpass branches. */
    NTH_BAND_IIR
  }

  /** One allpass branch of an IIR stage: a delay, then sections in cascade. */
  public static final class Branch {
    private final AllpassBranch branch;

    private Branch(AllpassBranch branch) {
      this.branch = branch;
    }

    /** {@return the delay in samples of the lower rate} */
    public int delay() {
      return branch.delay();
    }

    /** {@return {@code a} of each section {@code (a + z^-1) / (1 + a z^-1)}} */
    public double[] firstOrder() {
      return branch.firstOrder().clone();
    }

    /**
     * {@return {@code a1, a2} of each section {@code (a2 + a1 z^-1 + z^-2) / (1 + a1 z^-1 + a2
     * z^-2)}, pair after pair}
     */
    public double[] secondOrder() {
      return branch.secondOrder().clone();
    }
  }

  private final Filter filter;

  PlanStage(Filter filter) {
    this.filter = filter;
  }

  /** {@return the kind of filter} */
  public Kind kind() {
    return Kind.valueOf(filter.kind().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** {@return the numerator of the stage's ratio} */
  public long up() {
    return filter.ratio().up();
  }

  /** {@return the denominator of the stage's ratio} */
  public long down() {
    return filter.ratio().down();
  }

  /**
   * {@return the order of a FIR, the input frames that an interpolated one spans, or the sum of the
   * orders of the allpass branches}
   */
  public int order() {
    return filter.order();
  }

  /** {@return the delay that is taken out, in samples at {@code up} times the input rate} */
  public long advance() {
    if (filter instanceof Filter.Allpass bank) {
      return bank.advance();
    }
    return filter instanceof Filter.Fir fir ? fir.advance() : order() / 2 * up();
  }

  /**
   * {@return the taps of a FIR, which sum to about 1} An interpolated FIR gives its continuous
   * response instead, as {@code c0..c3} of equally long cubic pieces that span {@link #order} input
   * frames. An IIR gives its branches' first-order and second-order coefficients in turn.
   */
  public double[] coefficients() {
    if (filter instanceof Filter.Fir fir) {
      return fir.taps().clone();
    } else if (filter instanceof Filter.Interpolated stage) {
      return stage.curve().cubics().clone();
    }
    double[] all = new double[order()];
    int at = 0;
    for (Branch each : branches()) {
      for (double[] part : Arrays.asList(each.firstOrder(), each.secondOrder())) {
        System.arraycopy(part, 0, all, at, part.length);
        at += part.length;
      }
    }
    return all;
  }

  /** {@return the branches of an IIR; none for a FIR} */
  public List<Branch> branches() {
    List<Branch> branches = new ArrayList<>();
    if (filter instanceof Filter.Allpass bank) {
      for (AllpassBranch branch : bank.branches()) {
        branches.add(new Branch(branch));
      }
    }
    return Collections.unmodifiableList(branches);
  }

  @Override
  public String toString() {
    return filter.describe();
  }
}
