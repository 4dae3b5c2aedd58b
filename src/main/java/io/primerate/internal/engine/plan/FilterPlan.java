package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.design.Response;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.stage.Stage;
import io.primerate.internal.engine.stage.Stages;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The planner's answer: the designed filters, and the stages that run them. It is immutable, and
 * shared by all streams of one ratio and specification. {@code io.primerate.Plan} shows it to
 * users.
 *
 * @param <A> {@code float[]}, unless rounding to floats would break the specification
 * @param ratio the ratio of the whole conversion, at the start if it varies
 * @param filters from input to output; none where the rates are equal
 * @param fixedPart if the last stage's ratio can change, the ratio of the stages before it
 */
public record FilterPlan<A>(
    Specification spec,
    Ratio ratio,
    List<Filter> filters,
    Precision<A> precision,
    List<Stage<A>> stages,
    @Nullable Ratio fixedPart) {
  /** A coefficient is held as designed, in its branch, and in the tables of the kernels. */
  private static final int BYTES_PER_TAP = 3 * Double.BYTES;

  private static final int FFT_BYTES_PER_TAP = 80 * Double.BYTES;
  private static final int LONG_BLOCK_BYTES = 400_000;
  private static final int MAX_TILE_BYTES = 1 << 20;

  /**
   * The plan that runs these filters. With {@code variable}, the last filter is a short
   * interpolated one whose ratio can change.
   */
  public static <A> FilterPlan<A> of(
      Specification spec,
      Ratio ratio,
      List<Filter> filters,
      Precision<A> precision,
      boolean variable) {
    Ratio fixedPart = new Ratio(1, 1);
    for (int k = 0; variable && k < filters.size() - 1; k++) {
      fixedPart = fixedPart.times(filters.get(k).ratio());
    }
    List<Stage<A>> stages = Stages.of(filters, precision, variable, spec.longBlocks());
    return new FilterPlan<>(spec, ratio, filters, precision, stages, variable ? fixedPart : null);
  }

  /** A plan that starts at {@code ratio}, from the one curve that serves any wide range. */
  static FilterPlan<double[]> stretched(
      Specification spec, Ratio ratio, double lowestRatio, Curve curve) {
    Filter.Interpolated filter = new Filter.Interpolated(ratio, curve, 0);
    return new FilterPlan<>(
        spec,
        ratio,
        Collections.singletonList(filter),
        Precision.DOUBLE,
        Collections.singletonList(Stages.stretched(filter, lowestRatio)),
        new Ratio(1, 1));
  }

  /** How many stages, from the first, lower the rate at a fixed ratio. */
  public int decimatingStages() {
    if (fixedPart == null) {
      return ratio.value() < 1 ? stages.size() : 0;
    }
    return fixedPart.value() < 1 ? stages.size() - 1 : 0;
  }

  /** The bytes that one channel keeps between calls, as history and look-ahead. */
  public long bytesPerChannel() {
    long frames = 0;
    for (Stage<A> stage : stages) {
      frames += stage.inputEnd(1) - stage.inputStart(0);
    }
    return frames * precision.bytes();
  }

  /** The most that an output waits for input after its own instant, in input frames. */
  public double lookAhead() {
    double frames = 0;
    double rate = 1;
    for (int k = 0; k < stages.size(); k++) {
      frames += stages.get(k).lookAhead() / rate;
      rate *= filters.get(k).ratio().value();
    }
    return frames;
  }

  /**
   * The group delay that stays in the signal, in input frames, at a frequency in cycles per input
   * frame.
   */
  public double groupDelay(double frequency) {
    double frames = 0;
    double rate = 1;
    for (Filter filter : filters) {
      double filterRate = rate * filter.ratio().up();
      frames += Response.groupDelay(filter, 2 * Math.PI * frequency / filterRate) / filterRate;
      rate *= filter.ratio().value();
    }
    return frames;
  }

  /** A generous estimate of the memory that its tables take. */
  long bytes() {
    long bytes = 0;
    for (Filter filter : filters) {
      if (filter instanceof Filter.HalfBand || filter instanceof Filter.Polyphase) {
        long own = (long) BYTES_PER_TAP * ((Filter.Fir) filter).taps().length;
        bytes += own + Math.min(MAX_TILE_BYTES, 4 * own);
      } else if (filter instanceof Filter.FftLowPass stage) {
        bytes += (long) FFT_BYTES_PER_TAP * stage.taps().length;
        bytes += spec.longBlocks() ? LONG_BLOCK_BYTES : 0;
      } else if (filter instanceof Filter.Interpolated stage) {
        bytes += 2L * Double.BYTES * stage.curve().cubics().length;
      }
    }
    return bytes;
  }
}
