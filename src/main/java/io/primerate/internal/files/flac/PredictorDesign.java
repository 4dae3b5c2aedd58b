package io.primerate.internal.files.flac;

import io.primerate.internal.engine.kernel.Fma;
import java.util.Arrays;

/**
 * Finds a good {@link Predictor} for a block. The block's autocorrelation gives the best weights of
 * each order, and the error that any weights leave, so no candidate has to be tried on the samples.
 */
final class PredictorDesign {
  private static final int ORDER = Predictor.USUAL_ORDER;

  /** The windowed samples, after as many zeros as the highest order. */
  private double[] windowed = {};

  private double[] window = {};

  /** A predictor of a lower order than the count. */
  Predictor design(double[] samples, int count, int bits) {
    if (count <= 2 * ORDER) {
      return Predictor.fixed(Math.min(2, count - 1));
    }
    applyWindow(samples, count);
    return cheapest(autocorrelation(windowed), count, bits);
  }

  /** The window is flat, but for a smooth rise in the first quarter and a fall in the last. */
  private void applyWindow(double[] samples, int count) {
    if (window.length != count) {
      window = new double[count];
      windowed = new double[ORDER + count];
      for (int n = 0; n < count; n++) {
        double rise = Math.min(1, 4 * Math.min(n + 0.5, count - n - 0.5) / count);
        window[n] = rise * rise * (3 - 2 * rise);
      }
    }
    for (int n = 0; n < count; n++) {
      windowed[ORDER + n] = window[n] * samples[n];
    }
  }

  /** All lags are summed in one pass, so that the additions need not wait for each other. */
  private static double[] autocorrelation(double[] signal) {
    double lag0 = 0;
    double lag1 = 0;
    double lag2 = 0;
    double lag3 = 0;
    double lag4 = 0;
    double lag5 = 0;
    double lag6 = 0;
    double lag7 = 0;
    double lag8 = 0;
    for (int n = ORDER; n < signal.length; n++) {
      double sample = signal[n];
      lag0 = Fma.add(lag0, sample, sample);
      lag1 = Fma.add(lag1, sample, signal[n - 1]);
      lag2 = Fma.add(lag2, sample, signal[n - 2]);
      lag3 = Fma.add(lag3, sample, signal[n - 3]);
      lag4 = Fma.add(lag4, sample, signal[n - 4]);
      lag5 = Fma.add(lag5, sample, signal[n - 5]);
      lag6 = Fma.add(lag6, sample, signal[n - 6]);
      lag7 = Fma.add(lag7, sample, signal[n - 7]);
      lag8 = Fma.add(lag8, sample, signal[n - 8]);
    }
    return new double[] {lag0, lag1, lag2, lag3, lag4, lag5, lag6, lag7, lag8};
  }

  private static Predictor cheapest(double[] lags, int count, int bits) {
    Predictor best = Predictor.fixed(0);
    double fewest = Double.POSITIVE_INFINITY;
    for (int order = 0; order <= Predictor.HIGHEST_FIXED_ORDER; order++) {
      Predictor fixed = Predictor.fixed(order);
      double cost = residualBits(errorOf(fixed, lags), count) + fixed.overhead(bits);
      if (cost < fewest) {
        fewest = cost;
        best = fixed;
      }
    }
    // The recursion of Levinson and Durbin derives each order's weights from those of the last.
    double[] weights = {};
    double error = lags[0];
    for (int order = 1; order <= ORDER && error > 0; order++) {
      weights = raiseOrder(weights, lags, error);
      error *= 1 - weights[order - 1] * weights[order - 1];
      double cost = residualBits(error, count) + order * bits + Predictor.bitsOfWeights(order);
      if (cost < fewest) {
        fewest = cost;
        best = quantise(weights);
      }
    }
    return best;
  }

  private static double[] raiseOrder(double[] weights, double[] lags, double error) {
    int order = weights.length;
    double unexplained = lags[order + 1];
    for (int k = 0; k < order; k++) {
      unexplained -= weights[k] * lags[order - k];
    }
    double[] raised = Arrays.copyOf(weights, order + 1);
    raised[order] = unexplained / error;
    for (int k = 0; k < order; k++) {
      raised[k] -= raised[order] * weights[order - 1 - k];
    }
    return raised;
  }

  /** The energy of the residual that a fixed predictor leaves. */
  private static double errorOf(Predictor fixed, double[] lags) {
    double error = lags[0];
    for (int j = 0; j < fixed.order(); j++) {
      error -= 2 * fixed.weight(j) * lags[j + 1];
      for (int k = 0; k < fixed.order(); k++) {
        error += fixed.weight(j) * fixed.weight(k) * lags[Math.abs(j - k)];
      }
    }
    return error;
  }

  /** The bits of a residual with this energy, but for a constant. Rounding sets a floor. */
  private static double residualBits(double error, int count) {
    return count * StrictMath.log(Math.max(0, error) / count + 1.0 / 12) / StrictMath.log(4);
  }

  /** Rounds the weights, and carries each one's rounding error over to the next. */
  private static Predictor quantise(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, Math.abs(weight));
    }
    int fitting = Predictor.PRECISION - 2 - Math.getExponent(largest);
    int shift = Math.max(0, Math.min(Predictor.LARGEST_SHIFT, fitting));
    int limit = (1 << (Predictor.PRECISION - 1)) - 1;
    int[] rounded = new int[weights.length];
    double carried = 0;
    for (int k = 0; k < weights.length; k++) {
      carried += weights[k] * (1 << shift);
      rounded[k] = (int) Math.max(-limit, Math.min(limit, Math.rint(carried)));
      carried -= rounded[k];
    }
    return Predictor.linear(rounded, shift);
  }
}
