package io.primerate.internal.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Approximately linear-phase Nth-band IIRs; N = 2 is the half-band. Branch 0 is a delay of K
 * samples, and branch n an allpass that stands for a delay of {@code K - n / N}. They add up in the
 * passband and cancel in its images.
 */
public final class NthBandDesigner extends OrderSearch {
  private static final int MAX_ORDER = 160;

  /** The limit on the number of branches times the cube of their order. More would take seconds. */
  private static final double MAX_WORK = 7e7;

  /**
   * The limit on {@code order / (1 - shortfall)}, where branch n has a shortfall of n / N. As that
   * nears 1, a pole nears -1. A branch beyond the limit would ring for thousands of samples, and so
   * takes one order less.
   */
  private static final double MAX_RINGING = 330;

  /**
   * The excess below which all branches are fitted again, together. That is slow, and gains no more
   * than this.
   */
  private static final double NEAR_MISS = 1.2;

  /**
   * The passband phase errors that such a fit allows in turn, in units of the leak; the first is
   * about what branches fitted one by one have.
   */
  private static final double[] PHASE_PER_LEAK = {2.5, 3, 4};

  private static final int MAX_JOINT_UNKNOWNS = 100;

  private final Ratio ratio;
  private final int factor;
  private final Mask mask;
  private final boolean boundsTotal;
  private final Complex[] turns;
  private final Map<Integer, Filter.Allpass> designs = new HashMap<>();

  private NthBandDesigner(Ratio ratio, Mask mask, boolean boundsTotal) {
    this.ratio = ratio;
    this.factor = (int) Math.max(ratio.up(), ratio.down());
    this.mask = mask;
    this.boundsTotal = boundsTotal;
    turns = new Complex[factor];
    for (int n = 0; n < factor; n++) {
      turns[n] = Complex.unit(2 * Math.PI * n / factor);
    }
  }

  /**
   * The lowest order that keeps every image of the passband within the mask.
   *
   * @param mask in fractions of the lower Nyquist frequency
   * @param boundsTotal whether the mask's leak bounds all images together
   */
  public static Filter.Allpass design(Ratio ratio, Mask mask, boolean boundsTotal) {
    NthBandDesigner designer = new NthBandDesigner(ratio, mask, boundsTotal);
    double nepers = -2 * StrictMath.log(StrictMath.tan(Math.PI * mask.passEdge() / 4));
    int estimate = (int) Math.ceil((-StrictMath.log(mask.leak()) - 3) / nepers);
    int most = (int) Math.min(MAX_ORDER, StrictMath.cbrt(MAX_WORK / designer.factor));
    Fit fit = estimate > most ? null : designer.smallest(estimate, nepers, most);
    if (fit == null) {
      throw new IllegalArgumentException(
          "no linear-phase IIR up to order "
              + most
              + " will do, unless you narrow the passband or lower the attenuation");
    }
    return Objects.requireNonNull(designer.designs.get(fit.coefficients().length));
  }

  /**
   * Designs a filter of one order. The fit carries branch 1 alone; the whole filter is kept in
   * {@link #designs}.
   */
  @Override
  Fit attempt(int order) {
    double[] band = Grid.band(mask.passEdge(), 0, 2 * (1 - mask.passEdge()), 1.0 / (order + 1));
    List<FractionalDelay> delays = new ArrayList<>();
    for (int n = 1; n < factor; n++) {
      double shortfall = (double) n / factor;
      int lower = order > MAX_RINGING * (1 - shortfall) && order > 1 ? 1 : 0;
      delays.add(FractionalDelay.equiripple(order - lower, shortfall - lower, band));
    }
    Filter.Allpass bank = bank(order, delays);
    double excess = excess(bank, band);
    boolean small = order * (factor - 1) <= MAX_JOINT_UNKNOWNS;
    boolean hopeful = excess < NEAR_MISS && small && !boundsTotal && factor > 2;
    for (int i = 0; hopeful && excess > Fit.LIMIT && i < PHASE_PER_LEAK.length; i++) {
      bank = bank(order, fitTogether(delays, band, PHASE_PER_LEAK[i]));
      excess = excess(bank, band);
    }
    designs.put(order, bank);
    return new Fit(delays.get(0).denominator(), excess);
  }

  private Filter.Allpass bank(int order, List<FractionalDelay> delays) {
    List<AllpassBranch> branches = new ArrayList<>();
    branches.add(new AllpassBranch(order, new double[0], new double[0]));
    for (FractionalDelay delay : delays) {
      branches.add(Poles.factor(delay.denominator()));
    }
    return new Filter.Allpass(ratio, Collections.unmodifiableList(branches), order * factor);
  }

  /**
   * Fits all branches at once, so that their phase errors can cancel. Image k is the mean of those
   * errors, with that of branch n rotated by {@code k * n / N} of a turn.
   */
  private List<FractionalDelay> fitTogether(
      List<FractionalDelay> delays, double[] band, double phasePerLeak) {
    Lawson problem = new Lawson();
    int unknowns = 0;
    for (double f : band) {
      for (int image = 0; image <= factor / 2; image++) {
        List<Complex> basis = new ArrayList<>();
        Complex desired = Complex.ZERO;
        for (int n = 1; n < factor; n++) {
          double[] terms = delays.get(n - 1).errorTerms(Math.PI * f);
          Complex turn = turns[n * image % factor];
          desired = desired.minus(turn.times(terms[0]));
          for (int k = 1; k < terms.length; k++) {
            basis.add(turn.times(terms[k]));
          }
        }
        unknowns = basis.size();
        // Image 0 is the passband's phase error. The others leave room for the linear model's.
        double tolerance = image == 0 ? phasePerLeak : 0.98;
        problem.add(basis.toArray(new Complex[0]), desired, tolerance * factor * mask.leak());
      }
    }
    double[] all = problem.fit(unknowns);
    if (all == null) {
      return delays;
    }
    List<FractionalDelay> fitted = new ArrayList<>();
    int from = 0;
    for (FractionalDelay delay : delays) {
      int to = from + delay.denominator().length;
      fitted.add(new FractionalDelay(delay.shortfall(), Arrays.copyOfRange(all, from, to)));
      from = to;
    }
    return fitted;
  }

  /**
   * The largest error in units of its tolerance. It is measured on the sections, so that the
   * factoring is checked as well.
   */
  private double excess(Filter.Allpass bank, double[] band) {
    double worst = 0;
    for (double f : band) {
      Complex[] branches = new Complex[factor];
      for (int n = 0; n < factor; n++) {
        Complex branch = Response.ofBranch(bank.branches().get(n), Math.PI * f);
        branches[n] = branch.times(Complex.unit(-Math.PI * f * n / factor));
      }
      double power = 0;
      for (int image = 1; image < factor; image++) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < factor; n++) {
          sum = sum.plus(branches[n].times(turns[n * image % factor]));
        }
        double gain = sum.abs() / factor;
        power += gain * gain;
        worst = Math.max(worst, (boundsTotal ? Math.sqrt(power) : gain) / mask.leak());
      }
      // The passband loses just the power that its images take.
      worst = Math.max(worst, Math.sqrt(power / (2 * mask.ripple())));
    }
    return worst;
  }
}
