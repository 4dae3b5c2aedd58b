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
    return perHigherRateSample(filters, true);
  }

  /** Like {@link #rate}, but with every tap that is not zero, as the kernels run them. */
  public static double executedRate(List<Filter> filters) {
    return perHigherRateSample(filters, false);
  }

  private static double perHigherRateSample(List<Filter> filters, boolean asInPaper) {
    double inputRate = 1;
    double total = 0;
    for (Filter filter : filters) {
      total += inputRate * perInput(filter, asInPaper);
      inputRate *= filter.ratio().value();
    }
    return total / Math.max(1, inputRate);
  }

  /** Multiplications per sample of the stage's input. An FFT is counted as its direct form. */
  public static double perInput(Filter filter) {
    return perInput(filter, true);
  }

  private static double perInput(Filter filter, boolean asInPaper) {
    if (filter instanceof Filter.Interpolated stage) {
      // Three to evaluate each cubic, and one to use it.
      return 4 * stage.curve().taps() * stage.ratio().value();
    }
    double perPeriod = 0;
    if (filter instanceof Filter.Allpass bank) {
      for (AllpassBranch branch : bank.branches()) {
        perPeriod += branch.order();
      }
    } else {
      double[] taps = ((Filter.Fir) filter).taps();
      boolean folds =
          asInPaper
              && ((Filter.Fir) filter).isLinear()
              && Math.min(filter.ratio().up(), filter.ratio().down()) <= 2;
      int counted = folds ? taps.length / 2 + 1 : taps.length;
      for (int k = 0; k < counted; k++) {
        perPeriod += taps[k] == 0 ? 0 : 1;
      }
      perPeriod -= asInPaper && filter instanceof Filter.HalfBand ? 1 : 0;
    }
    return perPeriod / filter.ratio().down();
  }
}
