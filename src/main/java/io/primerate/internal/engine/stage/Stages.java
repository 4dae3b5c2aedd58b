package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Precision;
import java.util.ArrayList;
import java.util.List;

/** Chooses the stage that runs each designed filter. */
public final class Stages {
  private Stages() {}

  /**
   * The stages for these filters, in running order.
   *
   * @param variable whether the last is a short interpolated filter whose ratio will change
   * @param mayBeLong whether an FFT may work in blocks that are longer than it needs
   */
  public static <A> List<Stage<A>> of(
      List<Filter> filters, Precision<A> precision, boolean variable, boolean mayBeLong) {
    List<Stage<A>> stages = new ArrayList<>();
    // Only an FFT holds back so much that the other stages get long blocks too.
    boolean longBlocks = false;
    for (Filter filter : filters) {
      longBlocks |= mayBeLong && filter instanceof Filter.FftLowPass;
    }
    // From the end, so that each stage knows how the next wants its input.
    for (int k = filters.size() - 1; k >= 0; k--) {
      boolean last = k == filters.size() - 1;
      int nextRows = last ? 1 : stages.get(0).inputRows();
      stages.add(0, stage(filters.get(k), precision, nextRows, variable && last, longBlocks));
    }
    return stages;
  }

  /** The one stage of a wide range of ratios, whose filter is stretched as the ratio changes. */
  public static Stage<double[]> stretched(Filter.Interpolated filter, double lowestRatio) {
    return new StretchedStage(filter, lowestRatio);
  }

  private static <A> Stage<A> stage(
      Filter filter, Precision<A> precision, int nextRows, boolean variable, boolean longBlocks) {
    if (filter instanceof Filter.HalfBand h1) {
      return new HalfBandStage<>(h1, precision);
    } else if (filter instanceof Filter.Polyphase fir) {
      // In floats, long calls gain nothing.
      boolean longCalls = longBlocks && precision.bytes() == Double.BYTES;
      return Math.min(fir.ratio().up(), fir.ratio().down()) == 2
          ? new NOverTwoStage<>(fir, precision, nextRows)
          : new PolyphaseStage<>(
              fir, PolyphaseStage.allBranches(fir, nextRows, longCalls), precision);
    } else if (filter instanceof Filter.FftLowPass fir) {
      return new FftStage<>(fir, precision, longBlocks);
    } else if (filter instanceof Filter.Interpolated interpolated) {
      return variable || FarrowStage.suits(interpolated)
          ? FarrowStage.of(interpolated, variable, precision)
          : new InterpolatedStage<>(interpolated);
    }
    return new AllpassStage<>((Filter.Allpass) filter);
  }
}
