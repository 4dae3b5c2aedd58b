package io.primerate.internal.files.flac;

import io.primerate.internal.engine.kernel.Fma;
import java.io.IOException;
import java.util.Arrays;

/**
 * Predicts a sample as a weighted sum of those before it, shifted to the right. A subframe stores
 * its first samples as they are, and then only the residual, which is the error of each prediction.
 */
final class Predictor {
  /** The highest order that we write, as other encoders do by default. */
  static final int USUAL_ORDER = 8;

  /** The order of encoders' best settings. Up to it, the sums are written out, for speed. */
  private static final int HIGH_ORDER = 12;

  /** The bits of the weights that we write. */
  static final int PRECISION = 15;

  static final int LARGEST_SHIFT = 15;
  static final int HIGHEST_FIXED_ORDER = 4;

  // The types of subframe. A fixed predictor adds its order, and a linear one its order less one.
  static final int CONSTANT = 0;
  static final int VERBATIM = 1;
  static final int FIRST_FIXED = 8;
  static final int FIRST_LINEAR = 32;

  private static final int[][] FIXED_WEIGHTS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  /** The first is that of the latest sample. Zeros fill it up to the high order. */
  private final int[] weights;

  private final int order;
  private final int shift;
  private final boolean fixed;

  private Predictor(int[] weights, int shift, boolean fixed) {
    order = weights.length;
    this.weights = Arrays.copyOf(weights, Math.max(order, HIGH_ORDER));
    this.shift = shift;
    this.fixed = fixed;
  }

  /** One of the predictors that the format defines, whose weights need not be stored. */
  static Predictor fixed(int order) {
    return new Predictor(FIXED_WEIGHTS[order], 0, true);
  }

  static Predictor linear(int[] weights, int shift) {
    return new Predictor(weights, shift, false);
  }

  /** Reads the weights of a linear predictor. */
  static Predictor read(BitReader in, int order) throws IOException, BadFrame {
    int precision = in.unsigned(4) + 1;
    int shift = (int) in.signed(5);
    BadFrame.unless(precision <= PRECISION && shift >= 0);
    int[] weights = new int[order];
    for (int k = 0; k < order; k++) {
      weights[k] = (int) in.signed(precision);
    }
    return linear(weights, shift);
  }

  /** Writes the weights, if they have to be stored. */
  void write(BitWriter out) {
    if (!fixed) {
      out.put(PRECISION - 1, 4);
      out.put(shift, 5);
      for (int k = 0; k < order; k++) {
        out.put(weights[k], PRECISION);
      }
    }
  }

  /** The bits that {@link #write} takes for a linear predictor. */
  static int bitsOfWeights(int order) {
    return 4 + 5 + order * PRECISION;
  }

  /** The bits of a subframe's first samples and of the weights. */
  int overhead(int sampleBits) {
    return order * sampleBits + (fixed ? 0 : bitsOfWeights(order));
  }

  int order() {
    return order;
  }

  int weight(int index) {
    return weights[index];
  }

  int subframeType() {
    return fixed ? FIRST_FIXED + order : FIRST_LINEAR + order - 1;
  }

  private long predict(long[] samples, int n) {
    long sum = 0;
    for (int k = 0; k < order; k++) {
      sum += weights[k] * samples[n - 1 - k];
    }
    return sum >> shift;
  }

  /** Turns the residual that follows the first samples into samples, in place. */
  void restore(long[] samples, int count) {
    int plainEnd = order > HIGH_ORDER ? count : Math.min(count, HIGH_ORDER);
    for (int n = order; n < plainEnd; n++) {
      samples[n] += predict(samples, n);
    }
    if (plainEnd < count) {
      restoreRest(samples, count);
    }
  }

  private void restoreRest(long[] samples, int count) {
    // Each sample has to wait for the one before it, so that stays in a variable and is added last.
    long latest = samples[HIGH_ORDER - 1];
    for (int n = HIGH_ORDER; n < count; n++) {
      long earlier =
          sumBeforeLatest(samples, n) + (order > USUAL_ORDER ? sumBeyondUsual(samples, n) : 0);
      latest = samples[n] + ((earlier + weights[0] * latest) >> shift);
      samples[n] = latest;
    }
  }

  /**
   * Computes the residual, {@linkplain RiceCode#fold folded}, for at most the usual order.
   *
   * @param doubles the same samples. Processors multiply doubles faster than longs, and the sums
   *     are exact, since they have at most 51 bits.
   */
  void residual(long[] samples, double[] doubles, int count, long[] folded) {
    for (int n = order; n < Math.min(count, USUAL_ORDER); n++) {
      folded[n] = RiceCode.fold(samples[n] - predict(samples, n));
    }
    double[] factors = new double[USUAL_ORDER];
    for (int k = 0; k < order; k++) {
      factors[k] = weights[k];
    }
    usualResidual(samples, doubles, count, folded, factors);
  }

  private void usualResidual(
      long[] samples, double[] doubles, int count, long[] folded, double[] factors) {
    for (int n = USUAL_ORDER; n < count; n++) {
      double sum = factors[0] * doubles[n - 1];
      sum = Fma.add(sum, factors[1], doubles[n - 2]);
      sum = Fma.add(sum, factors[2], doubles[n - 3]);
      sum = Fma.add(sum, factors[3], doubles[n - 4]);
      sum = Fma.add(sum, factors[4], doubles[n - 5]);
      sum = Fma.add(sum, factors[5], doubles[n - 6]);
      sum = Fma.add(sum, factors[6], doubles[n - 7]);
      sum = Fma.add(sum, factors[7], doubles[n - 8]);
      folded[n] = RiceCode.fold(samples[n] - ((long) sum >> shift));
    }
  }

  private long sumBeforeLatest(long[] samples, int n) {
    return weights[7] * samples[n - 8]
        + weights[6] * samples[n - 7]
        + weights[5] * samples[n - 6]
        + weights[4] * samples[n - 5]
        + weights[3] * samples[n - 4]
        + weights[2] * samples[n - 3]
        + weights[1] * samples[n - 2];
  }

  private long sumBeyondUsual(long[] samples, int n) {
    return weights[11] * samples[n - 12]
        + weights[10] * samples[n - 11]
        + weights[9] * samples[n - 10]
        + weights[8] * samples[n - 9];
  }
}
