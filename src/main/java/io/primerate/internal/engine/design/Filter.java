package io.primerate.internal.engine.design;

import java.util.List;

/**
 * One designed stage, as data. Each has unit gain and takes its own delay out, so that output
 * {@code m} stands at input time {@code m / ratio}. Nobody writes to the arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Filter {
  /** Output frames per input frame. */
  Ratio ratio();

  /** The name under which users know this kind of filter. */
  String kind();

  /** The order of a FIR, the frames that a curve spans, or the orders of all allpass branches. */
  int order();

  /** The filter in a few words. */
  default String describe() {
    return kind() + " " + ratio() + " (order " + order() + ")";
  }

  /** A FIR whose taps are all listed, unlike those of an {@link Interpolated} one. */
  sealed interface Fir extends Filter {
    /** The whole impulse response, of odd length and with unit gain. */
    double[] taps();

    @Override
    default int order() {
      return taps().length - 1;
    }

    /** The delay that is taken out, in taps. */
    default int advance() {
      return taps().length / 2;
    }

    /** Whether the taps are symmetric. */
    default boolean isLinear() {
      return taps()[0] == taps()[taps().length - 1] && advance() == taps().length / 2;
    }
  }

  /**
   * A linear-phase half-band FIR, for a ratio of 2/1, 1/2 or 1/1.
   *
   * @param taps of length {@code 4k - 1}: 0.5 at the centre, zero at every even distance from the
   *     centre
   */
  record HalfBand(Ratio ratio, double[] taps) implements Fir {
    @Override
    public String kind() {
      return "half-band";
    }
  }

  /**
   * A FIR at {@code up} times the input rate: {@code y[m] = up * sum over k of taps[m * down - k *
   * up + advance] * x[k]}.
   */
  record Polyphase(Ratio ratio, double[] taps, int advance) implements Fir {
    /** With linear phase. */
    public Polyphase(Ratio ratio, double[] taps) {
      this(ratio, taps, taps.length / 2);
    }

    @Override
    public String kind() {
      return "polyphase";
    }
  }

  /**
   * A FIR of ratio N/1 or 1/N that is long enough to be run by FFT. Its output is defined as that
   * of a {@link Polyphase}.
   */
  record FftLowPass(Ratio ratio, double[] taps, int advance) implements Fir {
    /** With linear phase. */
    public FftLowPass(Ratio ratio, double[] taps) {
      this(ratio, taps, taps.length / 2);
    }

    @Override
    public String kind() {
      return "fft-low-pass";
    }
  }

  /**
   * A FIR with too many phases to tabulate: {@code y[m] = sum over k of curve.at(m / ratio - k) *
   * x[k]}.
   *
   * @param curve the continuous impulse response
   * @param powers the terms that a polynomial needs to follow that response from one sample to the
   *     next, or 0 if the input's band is too wide for any
   */
  record Interpolated(Ratio ratio, Curve curve, int powers) implements Filter {
    @Override
    public String kind() {
      return "interpolated";
    }

    @Override
    public int order() {
      return curve.taps();
    }
  }

  /**
   * An Nth-band IIR, for a ratio of N/1 or 1/N: {@code H(z) = z^advance / N * sum over n of z^-n *
   * A_n(z^N)}.
   *
   * @param branches {@code A_0} to {@code A_(N-1)}
   * @param advance the delay taken out, in samples of the higher rate
   */
  record Allpass(Ratio ratio, List<AllpassBranch> branches, int advance) implements Filter {
    @Override
    public String kind() {
      return ratio.up() * ratio.down() == 2 ? "half-band-iir" : "nth-band-iir";
    }

    @Override
    public int order() {
      int order = 0;
      for (AllpassBranch branch : branches) {
        order += branch.order();
      }
      return order;
    }
  }
}
