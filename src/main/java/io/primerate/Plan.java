package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.NoiseShaper;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.pcm.Quantizer;
import io.primerate.internal.engine.plan.FilterPlan;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.plan.PlanCache;
import io.primerate.internal.engine.plan.Specification;
import io.primerate.internal.engine.plan.Workload;
import io.primerate.internal.engine.stage.Padding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** What a conversion does, as data. Band edges are fractions of the lower Nyquist frequency. */
public final class Plan {
  private static final double DELAY_HERTZ = 1000;

  /** The most that the filters of one stream may keep of its past and its look-ahead. */
  private static final long MAX_HISTORY_BYTES = 128L << 20;

  private final double inputRate;
  private final double outputRate;
  private final FilterPlan<?> design;

  private Plan(double inputRate, double outputRate, FilterPlan<?> design) {
    this.inputRate = inputRate;
    this.outputRate = outputRate;
    this.design = design;
  }

  static Plan fixed(double inputRate, double outputRate, ResamplerOptions options) {
    Limits.require(inputRate, outputRate);
    Specification spec = options.specification();
    try {
      return new Plan(
          inputRate, outputRate, PlanCache.get(Ratio.between(inputRate, outputRate), spec));
    } catch (IllegalArgumentException e) {
      throw refusal(
          inputRate,
          outputRate,
          e,
          "use the structure auto"
              + (spec.minimumPhase() ? ", with linear phase or a passband of at most 0.99" : ""));
    }
  }

  static Plan variable(
      double inputRate,
      double outputRate,
      ResamplerOptions options,
      double lowest,
      double highest) {
    Specification spec = options.live().specification();
    try {
      return new Plan(
          inputRate,
          outputRate,
          PlanCache.get(Ratio.between(inputRate, outputRate), lowest, highest, spec));
    } catch (IllegalArgumentException e) {
      String simpler =
          "linear phase, a passband of at most 0.95 and an attenuation of at most 180 dB";
      throw refusal(inputRate, outputRate, e, "use the structure auto, with " + simpler);
    }
  }

  private static IllegalArgumentException refusal(
      double inputRate, double outputRate, IllegalArgumentException cause, String remedy) {
    return new IllegalArgumentException(
        "cannot convert "
            + rates(inputRate, outputRate)
            + ": "
            + cause.getMessage()
            + "; "
            + remedy,
        cause);
  }

  private static String rates(double inputRate, double outputRate) {
    return Option.plain(inputRate) + " Hz to " + Option.plain(outputRate) + " Hz";
  }

  /** A new stream through these stages, whose output is played at some rate. */
  Converter<?> open(Mix mix, ResamplerOptions options, double playedRate) {
    long bytes = design.bytesPerChannel();
    int channels = Math.min(mix.inputs(), mix.outputs());
    if (bytes * channels > MAX_HISTORY_BYTES) {
      throw Limits.refusal(
          "cannot convert %s: the filters would keep %s MB of %s channels, and the limit is %s MB;"
              + " convert at most %s channels at once, or decimate less",
          rates(inputRate, outputRate),
          (bytes * channels) >> 20,
          channels,
          MAX_HISTORY_BYTES >> 20,
          MAX_HISTORY_BYTES / bytes);
    }
    if (options.areDefaults()) {
      return Converter.open(design, mix, new Padding(false), 0, null);
    }
    Dither dither = options.dither();
    double[] shaping = dither == Dither.SHAPED ? NoiseShaper.design(playedRate) : new double[0];
    // One frame more than the look-ahead, since an output that stands on an input waits for that
    // too.
    boolean leads = options.delay() == Delay.SILENCE && !stages().isEmpty();
    int lead = leads ? (int) Math.ceil((design.lookAhead() + 1) * outputRate / inputRate) : 0;
    return Converter.open(
        design,
        mix,
        new Padding(options.edges() == Edges.EXTEND),
        lead,
        dither == Dither.NONE ? null : new Quantizer(mix.outputs(), shaping));
  }

  /** {@return the input rate in hertz} */
  public double inputRate() {
    return inputRate;
  }

  /** {@return the output rate in hertz; where the ratio varies, the one at the start} */
  public double outputRate() {
    return outputRate;
  }

  /** {@return the end of the passband} */
  public double passband() {
    return design.spec().passband();
  }

  /** {@return the start of the stopband} */
  public double stopband() {
    return design.spec().stopband();
  }

  /** {@return the passband ripple that was asked for, in dB from peak to peak} */
  public double ripple() {
    return design.spec().rippleDb();
  }

  /** {@return the attenuation that was asked for, in dB} */
  public double attenuation() {
    return design.spec().attenuationDb();
  }

  /** {@return whether samples pass between the stages as doubles, not as floats} */
  public boolean doublePrecision() {
    return design.precision().bytes() == Double.BYTES;
  }

  /** {@return the stages from input to output; none if the rates are equal} */
  public List<PlanStage> stages() {
    List<PlanStage> stages = new ArrayList<>();
    for (Filter filter : design.filters()) {
      stages.add(new PlanStage(filter));
    }
    return Collections.unmodifiableList(stages);
  }

  /**
   * {@return multiplications per sample of the higher rate} A symmetric pair of taps counts once, a
   * half-band's zero and centre taps are free, and an FFT stage counts as its direct form.
   */
  public double multiplicationRate() {
    return Workload.rate(design.filters());
  }

  /**
   * {@return the multiplications that run, per sample of the higher rate} Every tap that is not
   * zero counts, so for a linear-phase FIR this is about twice {@link #multiplicationRate}: the
   * kernels multiply both taps of a symmetric pair. An FFT stage counts as its direct form.
   */
  public double executedMultiplicationRate() {
    return Workload.executedRate(design.filters());
  }

  /**
   * {@return the delay on a live signal, in seconds} That is the longest that an output waits for
   * input, plus the group delay that an IIR or minimum phase leaves at 1 kHz, or in the middle of a
   * passband that ends below 2 kHz.
   */
  public double delay() {
    double hertz = Math.min(DELAY_HERTZ, passband() * Math.min(inputRate, outputRate) / 4);
    return (design.lookAhead() + design.groupDelay(hertz / inputRate)) / inputRate;
  }

  /** {@return the stages in words, as in the {@code primerate.plan} property} */
  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(", ").setEmptyValue("no filter");
    for (Filter filter : design.filters()) {
      words.add(filter.describe());
    }
    return words.toString();
  }
}
