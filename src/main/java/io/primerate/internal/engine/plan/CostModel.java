package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Ratio;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits the rest of a ratio, after the sharp stage's factor of 2, into the cheapest steps. Rates
 * are in units of the lower Nyquist frequency, so the first step starts from 4. A fractional step
 * comes first, where the rate is lowest; whole factors follow.
 */
final class CostModel {
  /**
   * The cost of moving one sample between stages. The unit is a multiplication in the fastest
   * kernels.
   */
  private static final double SAMPLE_COST = 14;

  /** The cost of a multiplication in a stage with too many phases for the fastest kernels. */
  private static final double MANY_PHASES_COST = 5;

  /** The cost of a tap that has to be interpolated. */
  private static final double INTERPOLATED_COST = 25;

  private static final int FEW_PHASES = 16;

  /**
   * The largest first step that suits floats. In a decimator, a larger one adds so many taps at
   * full scale that it would need doubles.
   */
  private static final double WIDEST_FLOAT_STEP = 6.5;

  /** The least gap between a signal and its first image: less would call for a long filter. */
  private static final double MIN_GAP = 1.3;

  private static final Ratio TWO = new Ratio(2, 1);

  /** A series of steps from the lower rate up, and their total cost. */
  private record Route(List<Ratio> steps, double cost) {
    Route after(Ratio step, double stepCost) {
      List<Ratio> longer = new ArrayList<>(steps);
      longer.add(0, step);
      return new Route(longer, cost + stepCost);
    }
  }

  private final Specification spec;
  private final double topRate;
  private final Map<Integer, Route> wholeRoutes = new HashMap<>();

  private CostModel(Specification spec, double topRate) {
    this.spec = spec;
    this.topRate = topRate;
  }

  /** The steps that follow the sharp stage, for an overall ratio above 1. */
  static List<Ratio> steps(Ratio overall, Specification spec) {
    Ratio rest = new Ratio(overall.up(), 2 * overall.down());
    if (rest.value() == 1) {
      return Collections.emptyList();
    }
    if (spec.structure() == StageStructure.TWO_STAGE_FIR
        || spec.structure() == StageStructure.TWO_STAGE_IIR) {
      return Collections.singletonList(rest);
    }
    return new CostModel(spec, 2 * overall.value()).cheapest(rest).steps();
  }

  private Route cheapest(Ratio rest) {
    boolean exact = isTabulated(4, rest, spec);
    Route best = new Route(Collections.singletonList(rest), cost(4, rest));
    for (int whole = 2; topRate / whole >= 2 * spec.stopband() + MIN_GAP; whole++) {
      // An exact ratio is only split along its own factors; others may as well use half-bands.
      if (rest.up() % whole == 0 || (!exact && Integer.bitCount(whole) == 1)) {
        Ratio first = new Ratio(rest.up(), rest.down() * whole);
        Route route = wholeRoute(whole);
        if (first.value() != 1) {
          route = route.after(first, cost(4, first));
        }
        best = route.cost() < best.cost() ? route : best;
      }
    }
    return best;
  }

  /** The cheapest way up by a whole factor that ends at the top rate. */
  private Route wholeRoute(int factor) {
    Route best = wholeRoutes.get(factor);
    if (best != null) {
      return best;
    }
    best = new Route(Collections.emptyList(), factor == 1 ? 0 : Double.POSITIVE_INFINITY);
    for (int first = 2; first <= factor; first++) {
      if (factor % first == 0) {
        Ratio step = new Ratio(first, 1);
        Route route = wholeRoute(factor / first).after(step, cost(topRate / factor, step));
        best = route.cost() < best.cost() ? route : best;
      }
    }
    wholeRoutes.put(factor, best);
    return best;
  }

  private double cost(double inputRate, Ratio step) {
    double outputRate = inputRate * step.value();
    double moving = SAMPLE_COST * (inputRate + outputRate);
    if (step.equals(TWO)) {
      double halfBandTaps = spec.attenuationDb() / 14.6 / (inputRate - 2 * spec.stopband());
      return moving + halfBandTaps * inputRate * inputRate;
    }
    double each = Math.max(step.up(), step.down()) <= FEW_PHASES ? 1 : MANY_PHASES_COST;
    each = isTabulated(inputRate, step, spec) ? each : INTERPOLATED_COST;
    each *= step.value() > WIDEST_FLOAT_STEP * inputRate / 4 ? 2 : 1;
    return moving + each * tapsPerOutput(inputRate, spec) * outputRate;
  }

  private static double tapsPerOutput(double inputRate, Specification spec) {
    double db = (spec.attenuationDb() - 20 * StrictMath.log10(spec.ripple())) / 2;
    return db / 14.6 * inputRate / (inputRate - spec.stopband() - spec.passband());
  }

  /** Whether every phase of a step from this rate fits into a table. */
  static boolean isTabulated(double inputRate, Ratio step, Specification spec) {
    return step.up() <= Limits.MAX_RATIO
        && step.up() * tapsPerOutput(inputRate, spec) <= Planner.MAX_TAPS;
  }
}
