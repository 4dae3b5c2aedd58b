package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.design.Ratio;
import io.primerate.internal.kernel.Precision;
import java.util.ArrayList;
import java.util.List;

/**
 * The stages of a plan, with their tables, from which any number of streams are opened.
 *
 * @param <A> {@code float[]} or {@code double[]}
 * @param ratio of the whole, or where the ratio varies, at the start
 */
public record Chain<A>(Precision<A> precision, Ratio ratio, List<Stage<A>> stages) {
  /** The stages that run these filters. */
  public static <A> Chain<A> of(Precision<A> precision, Ratio ratio, List<Filter> filters) {
    List<Stage<A>> stages = new ArrayList<>();
    for (Filter filter : filters) {
      stages.add(stage(filter, precision));
    }
    return new Chain<>(precision, ratio, List.copyOf(stages));
  }

  @SuppressWarnings("unchecked") // a plan with an FFT is in doubles
  private static <A> Stage<A> stage(Filter filter, Precision<A> precision) {
    if (filter instanceof Filter.FftLowPass lowPass) {
      return (Stage<A>) new FftStage(lowPass);
    } else if (filter instanceof Filter.Fir fir) {
      return new FirStage<>(fir, precision);
    } else if (filter instanceof Filter.Interpolated interpolated) {
      return new InterpolatedStage<>(interpolated);
    }
    return new AllpassStage<>((Filter.Allpass) filter);
  }

  /** A new stream. */
  public Pipeline<A> open(int channels) {
    return new Pipeline<>(this, channels);
  }
}
