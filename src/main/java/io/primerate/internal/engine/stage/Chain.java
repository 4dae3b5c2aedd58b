package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Precision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a plan, with their tables, from which any number of streams are opened.
 *
 * @param <A> {@code float[]} or {@code double[]}
 * @param ratio of the whole, or where the ratio varies, at the start
 * @param front if the last stage's ratio can be changed, the ratio of the stages before it
 */
public record Chain<A>(
    Precision<A> precision, Ratio ratio, List<Stage<A>> stages, @Nullable Ratio front) {
  /**
   * The stages that run these filters. With {@code variable}, the last is a short interpolated one.
   */
  public static <A> Chain<A> of(
      Precision<A> precision, Ratio ratio, List<Filter> filters, boolean variable) {
    List<Stage<A>> stages = new ArrayList<>();
    Ratio front = new Ratio(1, 1);
    // From the end, so that each stage knows how the next wants its input.
    for (int k = filters.size() - 1; k >= 0; k--) {
      Filter filter = filters.get(k);
      if (variable && stages.isEmpty()) {
        stages.add(FarrowStage.of((Filter.Interpolated) filter, true, precision));
      } else {
        stages.add(0, stage(filter, precision, stages.isEmpty() ? 1 : stages.get(0).inputRows()));
        front = variable ? front.times(filter.ratio()) : front;
      }
    }
    return new Chain<>(
        precision, ratio, Collections.unmodifiableList(stages), variable ? front : null);
  }

  /** One stage whose filter is stretched as its ratio changes. */
  public static Chain<double[]> stretched(Filter.Interpolated filter, double lowestRatio) {
    return new Chain<>(
        Precision.DOUBLE,
        filter.ratio(),
        Collections.singletonList(new VariableStage(filter, lowestRatio)),
        new Ratio(1, 1));
  }

  @SuppressWarnings("unchecked") // a plan with an FFT is in doubles
  private static <A> Stage<A> stage(Filter filter, Precision<A> precision, int nextRows) {
    if (filter instanceof Filter.Fir fir) {
      return fir.runsByFft()
          ? (Stage<A>) new FftStage(fir)
          : new FirStage<>(fir, precision, nextRows);
    } else if (filter instanceof Filter.Interpolated interpolated) {
      return FarrowStage.suits(interpolated)
          ? FarrowStage.of(interpolated, false, precision)
          : new InterpolatedStage<>(interpolated);
    }
    return new AllpassStage<>((Filter.Allpass) filter);
  }

  /** The bytes that one channel keeps between calls, as history and look-ahead. */
  public long bytesPerChannel() {
    long frames = 0;
    for (Stage<A> stage : stages) {
      frames += stage.inputEnd(1) - stage.inputStart(0);
    }
    return frames * precision.bytes();
  }

  /** A new stream. */
  public Pipeline<A> open(int channels, Ends ends) {
    return new Pipeline<>(this, channels, ends);
  }
}
