package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.JointDesigner;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.Ratio;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Plans the paper's structure and its relatives: the sharp stage H1, which changes the rate by 2,
 * and short stages between it and the higher rate.
 */
final class MultiStagePlanner {

  /**
   * The sharp stage's shares of the leakage to try for a textbook specification, where the plan
   * with the fewest multiplications wins.
   */
  private static final double[] TEXTBOOK_SHARES = {0.85, SharpFilter.USUAL_SHARE, 0.5};

  private static final Ratio TWO = new Ratio(2, 1);

  private final Specification spec;
  private final ErrorBudget budget;
  private final boolean upward;
  private final Ratio overall;
  private final List<Ratio> steps;

  MultiStagePlanner(Ratio ratio, Specification spec, ErrorBudget budget) {
    this.spec = spec;
    this.budget = budget;
    upward = ratio.value() > 1;
    overall = upward ? ratio : ratio.inverse();
    steps = CostModel.steps(overall, spec);
  }

  /** Whether every stage has a table of all its phases. */
  boolean isTabulated() {
    return steps.isEmpty() || CostModel.isTabulated(4, steps.get(0), spec);
  }

  /** The filters in running order. */
  List<Filter> plan() {
    if (steps.isEmpty()) {
      return design(1);
    }
    if (suitsOneFft()) {
      Mask mask = budget.sharpMask(SharpFilter.USUAL_SHARE);
      Ratio ratio = upward ? overall : overall.inverse();
      return Collections.singletonList(
          SharpFilter.byFft(ratio, 2 * overall.value(), mask).inPhase(spec));
    }
    if (spec.boundsTotal() || spec.minimumPhase()) {
      return design(SharpFilter.USUAL_SHARE);
    }
    List<Filter> best = design(TEXTBOOK_SHARES[0]);
    for (int i = 1; i < TEXTBOOK_SHARES.length; i++) {
      List<Filter> other = design(TEXTBOOK_SHARES[i]);
      best = Workload.rate(other) < Workload.rate(best) ? other : best;
    }
    return best;
  }

  /**
   * Whether an FFT does the whole ratio. In long blocks, a third branch of it is cheaper than a
   * stage of 3/2. Custom tolerances keep two stages, since one filter could pass the limit on taps.
   */
  private boolean suitsOneFft() {
    return overall.value() == 3
        && spec.structure() == StageStructure.AUTO
        && spec.longBlocks()
        && spec.isPreset()
        && !spec.straddlesNyquist()
        && SharpFilter.needsFft(budget, budget.sharpMask(SharpFilter.USUAL_SHARE));
  }

  private List<Filter> design(double share) {
    SharpFilter sharp =
        SharpFilter.design(upward ? TWO : TWO.inverse(), spec, budget, budget, share);
    List<Filter> filters = new ArrayList<>();
    filters.add(sharp.inPhase(spec));
    double rate = 4;
    for (Ratio step : steps) {
      Mask mask = budget.upperMask(sharp, rate, step, steps.size());
      filters.add(upper(sharp.filter(), step, mask, rate));
      rate *= step.value();
    }
    if (!upward) {
      Collections.reverse(filters);
    }
    return Collections.unmodifiableList(filters);
  }

  private Filter upper(Filter first, Ratio step, Mask mask, double inputRate) {
    Filter filter = PolyphasePlanner.upper(step, upward, mask, inputRate, spec, budget);
    boolean paperStructure = steps.size() == 1 && overall.down() == 1 && step.down() == 2;
    if (!spec.boundsTotal()
        && !spec.minimumPhase()
        && paperStructure
        && filter instanceof Filter.Polyphase second) {
      int factor = (int) step.up();
      double[] taps = JointDesigner.shorten(first, factor, budget.whole(factor), second.taps());
      return new Filter.Polyphase(second.ratio(), taps);
    }
    return filter;
  }
}
