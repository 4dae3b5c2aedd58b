package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.AllpassBranch;
import io.primerate.internal.engine.design.Filter;
import java.util.List;

/**
 * Counts multiplications as the paper does, from the coefficients: a symmetric pair counts once
 * where both taps meet the same input, and a half-band's zero and centre taps are free.
 */
public final class Workload {
  private Workload() {}

  /** Multiplications per sample of the higher rate, for filters in running order. */
  public static double rate(List<Filter> filters) {
    double inputRate = 1;
    double total = 0;
    for (Filter filter : filters) {
      total += inputRate * perInput(filter);
      inputRate *= filter.ratio().value();
    }
    return total / Math.max(1, inputRate);
  }

  /** Multiplications per sample of the stage's input. An FFT is counted as its direct form. */
  public static double perInput(Filter filter) {
    if (filter instanceof Filter.Interpolated stage) {
      // Three to evaluate each cubic, and one to use it.
      return 4 * stage.kernel().taps() * stage.ratio().value();
    }
    double perPeriod = 0;
    if (filter instanceof Filter.Allpass bank) {
      for (AllpassBranch branch : bank.branches()) {
        perPeriod += branch.order();
      }
    } else {
      double[] taps = ((Filter.Fir) filter).taps();
      boolean folds =
          ((Filter.Fir) filter).isLinear()
              && Math.min(filter.ratio().up(), filter.ratio().down()) <= 2;
      int counted = folds ? taps.length / 2 + 1 : taps.length;
      for (int k = 0; k < counted; k++) {
        perPeriod += taps[k] == 0 ? 0 : 1;
      }
      perPeriod -= filter instanceof Filter.HalfBand ? 1 : 0;
    }
    return perPeriod / filter.ratio().down();
  }
}
