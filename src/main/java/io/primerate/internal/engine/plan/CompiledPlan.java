package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.design.Response;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.stage.Chain;
import java.util.Collections;

/** A blueprint with the stages that run it. Immutable, and shared by all its streams. */
public record CompiledPlan(Specification spec, Blueprint blueprint, Chain<?> chain) {
  /** A coefficient is held as designed and in the scalar table, whose rows have headers. */
  private static final int BYTES_PER_TAP = 3 * Double.BYTES;

  private static final int FFT_BYTES_PER_TAP = 80 * Double.BYTES;
  private static final int MAX_TILE_BYTES = 1 << 20;

  static CompiledPlan of(Ratio ratio, Specification spec, Blueprint blueprint, boolean variable) {
    Precision<?> precision = blueprint.doublePrecision() ? Precision.DOUBLE : Precision.FLOAT;
    return new CompiledPlan(
        spec, blueprint, Chain.of(precision, ratio, blueprint.filters(), variable));
  }

  /** A plan that starts at {@code ratio}, from the kernel for a wide range. */
  static CompiledPlan stretched(Ratio ratio, double lowestRatio, Specification spec, Curve kernel) {
    Filter.Interpolated filter = new Filter.Interpolated(ratio, kernel, 0);
    return new CompiledPlan(
        spec,
        new Blueprint(Collections.singletonList(filter), true),
        Chain.stretched(filter, lowestRatio));
  }

  /** The most that an output waits for input after its own instant, in input frames. */
  public double lookAhead() {
    double frames = 0;
    double rate = 1;
    for (int k = 0; k < chain.stages().size(); k++) {
      frames += chain.stages().get(k).lookAhead() / rate;
      rate *= blueprint.filters().get(k).ratio().value();
    }
    return frames;
  }

  /** The group delay that stays in the signal, in input frames, at cycles per input frame. */
  public double groupDelay(double frequency) {
    double frames = 0;
    double rate = 1;
    for (Filter filter : blueprint.filters()) {
      double filterRate = rate * filter.ratio().up();
      frames += Response.groupDelay(filter, 2 * Math.PI * frequency / filterRate) / filterRate;
      rate *= filter.ratio().value();
    }
    return frames;
  }

  /** A generous estimate of the memory that its tables take. */
  long bytes() {
    long bytes = 0;
    for (Filter filter : blueprint.filters()) {
      if (filter instanceof Filter.Fir stage && stage.runsByFft()) {
        bytes += (long) FFT_BYTES_PER_TAP * stage.taps().length;
      } else if (filter instanceof Filter.Fir stage) {
        long own = (long) BYTES_PER_TAP * stage.taps().length;
        bytes += own + Math.min(MAX_TILE_BYTES, 4 * own);
      } else if (filter instanceof Filter.Interpolated stage) {
        bytes += 2L * Double.BYTES * stage.kernel().cubics().length;
      }
    }
    return bytes;
  }
}
