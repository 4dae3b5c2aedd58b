package io.primerate;

import io.primerate.internal.design.Ratio;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.pcm.Quantizer;
import io.primerate.internal.plan.CompiledPlan;
import io.primerate.internal.plan.Limits;
import io.primerate.internal.plan.PlanCache;
import io.primerate.internal.stage.Pipeline;
import io.primerate.internal.stage.SampleType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Converts the sample rate of one stream of arrays: {@code push} what arrives, {@code pull} what is
 * ready, and {@link #flush} at the end.
 *
 * <p>n frames become exactly {@code ceil(n * outputRate / inputRate)}, aligned in time with the
 * input, and the samples do not depend on how calls are cut. Full scale is 1, or 32768 in shorts.
 * Input that is not finite counts as silence. Offsets are indexes into the arrays; counts are
 * frames. Buffers grow to fit the largest packet, and then nothing is allocated.
 *
 * <p>A resampler is for one thread at a time. Creating another with the same rates is cheap.
 */
public final class Resampler {
  /** The most channels. */
  public static final int MAX_CHANNELS = Limits.MAX_CHANNELS;

  /** The largest ratio of the rates, either way. */
  public static final int MAX_RATIO = Limits.MAX_RATIO;

  /** An IIR stage has forgotten its past after this many frames of the lower rate. */
  private static final int SETTLING_FRAMES = 8192;

  private record Setup(
      Plan plan, ResamplerOptions options, int channels, double minRatio, double maxRatio) {}

  private final Setup setup;
  private final Pipeline<?> pipeline;
  private final @Nullable DitheredOutput dithered;

  private Resampler(Setup setup, Pipeline<?> pipeline, @Nullable Quantizer quantizer) {
    this.setup = setup;
    this.pipeline = pipeline;
    dithered = quantizer == null ? null : new DitheredOutput(setup.channels, quantizer);
  }

  /** {@return a resampler with the default options} */
  public static Resampler create(double inputRate, double outputRate, int channels) {
    return create(inputRate, outputRate, channels, ResamplerOptions.defaults());
  }

  /**
   * {@return a resampler} At equal rates it does not filter.
   *
   * @throws IllegalArgumentException if a limit is passed or the options cannot be met
   */
  public static Resampler create(
      double inputRate, double outputRate, int channels, ResamplerOptions options) {
    Limits.require(inputRate, outputRate, channels);
    Ratio ratio = Ratio.between(inputRate, outputRate);
    CompiledPlan compiled = PlanCache.get(ratio, options.specification());
    Plan plan = new Plan(inputRate, outputRate, compiled);
    return open(new Setup(plan, options, channels, ratio.value(), ratio.value()), compiled);
  }

  /**
   * {@return a resampler whose ratio can be changed, for clock drift and varispeed} A ratio is
   * output frames per input frame, and starts as {@code outputRate / inputRate}.
   *
   * @throws IllegalArgumentException as for {@code create}, or if the start is outside the range
   */
  public static Resampler variable(
      double inputRate,
      double outputRate,
      int channels,
      ResamplerOptions options,
      double minRatio,
      double maxRatio) {
    Limits.require(inputRate, outputRate, channels);
    Limits.requireWithin(minRatio, 1.0 / MAX_RATIO, MAX_RATIO);
    Limits.requireWithin(maxRatio, minRatio, MAX_RATIO);
    Limits.requireWithin(outputRate / inputRate, minRatio, maxRatio);
    Ratio ratio = Ratio.between(inputRate, outputRate);
    CompiledPlan compiled = CompiledPlan.variable(ratio, minRatio, options.specification());
    Plan plan = new Plan(inputRate, outputRate, compiled);
    return open(new Setup(plan, options, channels, minRatio, maxRatio), compiled);
  }

  private static Resampler open(Setup setup, CompiledPlan compiled) {
    Dither dither = setup.options.dither();
    return new Resampler(
        setup,
        compiled.chain().open(setup.channels),
        dither == Dither.NONE
            ? null
            : new Quantizer(Short.SIZE, setup.channels, true, dither == Dither.SHAPED));
  }

  /** {@return which inner loops sustained work runs on in this JVM, and how to get faster ones} */
  public static String kernels() {
    return KernelChoice.describe();
  }

  /** Takes all of so many interleaved frames. */
  public void push(float[] samples, int offset, int frames) {
    push(SampleType.FLOAT, samples, offset, frames);
  }

  /** Takes all of so many interleaved frames. */
  public void push(double[] samples, int offset, int frames) {
    push(SampleType.DOUBLE, samples, offset, frames);
  }

  /** Takes all of so many interleaved frames. */
  public void push(short[] samples, int offset, int frames) {
    push(SampleType.SHORT, samples, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(float[][] channels, int offset, int frames) {
    pushPlanes(SampleType.FLOAT, channels, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(double[][] channels, int offset, int frames) {
    pushPlanes(SampleType.DOUBLE, channels, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(short[][] channels, int offset, int frames) {
    pushPlanes(SampleType.SHORT, channels, offset, frames);
  }

  private <S> void push(SampleType<S> type, S samples, int offset, int frames) {
    requireRoom(type, samples, offset, frames);
    pipeline.push(type, samples, offset, frames);
  }

  private <S> void pushPlanes(SampleType<S> type, S[] channels, int offset, int frames) {
    requireRoomInEach(type, channels, offset, frames);
    pipeline.pushPlanes(type, channels, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(float[] samples, int offset, int frames) {
    return pull(SampleType.FLOAT, samples, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(double[] samples, int offset, int frames) {
    return pull(SampleType.DOUBLE, samples, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(short[] samples, int offset, int frames) {
    return pull(SampleType.SHORT, samples, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(float[][] channels, int offset, int frames) {
    return pullPlanes(SampleType.FLOAT, channels, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(double[][] channels, int offset, int frames) {
    return pullPlanes(SampleType.DOUBLE, channels, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(short[][] channels, int offset, int frames) {
    return pullPlanes(SampleType.SHORT, channels, offset, frames);
  }

  private <S> int pull(SampleType<S> type, S samples, int offset, int frames) {
    requireRoom(type, samples, offset, frames);
    return dithered != null && samples instanceof short[] shorts
        ? dithered.pull(pipeline, shorts, null, offset, frames)
        : pipeline.pull(type, samples, offset, frames);
  }

  private <S> int pullPlanes(SampleType<S> type, S[] channels, int offset, int frames) {
    requireRoomInEach(type, channels, offset, frames);
    return dithered != null && channels instanceof short[][] shorts
        ? dithered.pull(pipeline, shorts[0], shorts, offset, frames)
        : pipeline.pullPlanes(type, channels, offset, frames);
  }

  /**
   * Ends the input, so that the rest of the output can be pulled. To push again, {@link #reset}.
   */
  public void flush() {
    pipeline.flush();
  }

  /** Drops everything that is waiting and starts a new stream, at the first ratio. */
  public void reset() {
    pipeline.reset();
    if (dithered != null) {
      dithered.quantizer().reset();
    }
  }

  /** {@return an independent resampler in the same state} */
  public Resampler copy() {
    return new Resampler(
        setup, pipeline.copy(), dithered == null ? null : dithered.quantizer().copy());
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public float[] resample(float[] samples) {
    return resample(SampleType.FLOAT, samples);
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public double[] resample(double[] samples) {
    return resample(SampleType.DOUBLE, samples);
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public short[] resample(short[] samples) {
    return resample(SampleType.SHORT, samples);
  }

  private <S> S resample(SampleType<S> type, S samples) {
    int frames = wholeFrames(type, samples);
    reset();
    long outputs = pipeline.owedFor(frames);
    S result = allocate(type, outputs);
    push(type, samples, 0, frames);
    flush();
    pull(type, result, 0, (int) outputs);
    return result;
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public float[] resampleLoop(float[] period) {
    return resampleLoop(SampleType.FLOAT, period);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public double[] resampleLoop(double[] period) {
    return resampleLoop(SampleType.DOUBLE, period);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public short[] resampleLoop(short[] period) {
    return resampleLoop(SampleType.SHORT, period);
  }

  private <S> S resampleLoop(SampleType<S> type, S period) {
    int frames = wholeFrames(type, period);
    if (frames == 0) {
      return type.allocate(0);
    }
    double ratio = plan().outputRate() / plan().inputRate();
    long outputs = Math.max(Math.round(frames * ratio), (frames - 1L) / MAX_RATIO + 1);
    S result = allocate(type, outputs);
    // With the lengths as rates, every period starts on an output frame.
    Resampler looping = create(frames, (double) outputs, setup.channels, setup.options);
    double settling =
        2 * looping.plan().delay() + (double) SETTLING_FRAMES / Math.min(frames, outputs);
    for (int round = 0; round <= Math.ceil(settling); round++) {
      while (looping.available() < outputs) {
        looping.push(type, period, 0, frames);
      }
      looping.pull(type, result, 0, (int) outputs);
    }
    return result;
  }

  /**
   * Glides to another ratio, starting with the next frame that is pulled.
   *
   * @param ratio output frames per input frame, within the range given to {@link #variable}
   * @param glideFrames the output frames that the change takes; 0 for a step, which has no click
   *     either, since the position does not jump
   * @throws IllegalStateException if the ratio is fixed
   */
  public void setRatio(double ratio, int glideFrames) {
    pipeline.requireVariable();
    Limits.requireWithin(ratio, setup.minRatio, setup.maxRatio);
    pipeline.setRatio(ratio, requireCount(glideFrames));
  }

  /** {@return the frames that can be pulled now} */
  public long available() {
    return pipeline.outputFor(0);
  }

  /** {@return the frames that can be pulled once so many more have been pushed} */
  public long outputFramesFor(int inputFrames) {
    return pipeline.outputFor(requireCount(inputFrames));
  }

  /** {@return the fewest frames to push before so many can be pulled} */
  public long inputFramesFor(int outputFrames) {
    return pipeline.inputFor(requireCount(outputFrames));
  }

  /** {@return the frames that the input so far still owes, which a flush would make available} */
  public long pendingFrames() {
    return pipeline.owedFor(0);
  }

  /** {@return the delay on a live signal in seconds, as {@link Plan#delay} defines it} */
  public double delay() {
    return plan().delay();
  }

  /** {@return how many shorts were saturated since the start or the last reset} */
  public long clippedSamples() {
    return pipeline.clipped() + (dithered == null ? 0 : dithered.quantizer().clipped());
  }

  /** {@return the stages and what they were designed for} */
  public Plan plan() {
    return setup.plan;
  }

  private <S> int wholeFrames(SampleType<S> type, S samples) {
    int length = type.length(samples);
    if (length % setup.channels != 0) {
      throw new IllegalArgumentException(
          length + " samples are not whole frames of " + setup.channels + " channels");
    }
    return length / setup.channels;
  }

  private <S> S allocate(SampleType<S> type, long frames) {
    if (frames * setup.channels > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(frames + " frames do not fit into one array");
    }
    return type.allocate((int) frames * setup.channels);
  }

  private <S> void requireRoom(SampleType<S> type, S samples, int offset, int frames) {
    Objects.checkFromIndexSize(offset, (long) frames * setup.channels, type.length(samples));
  }

  private <S> void requireRoomInEach(SampleType<S> type, S[] channels, int offset, int frames) {
    if (channels.length != setup.channels) {
      throw new IllegalArgumentException(
          channels.length + " arrays were given for " + setup.channels + " channels");
    }
    for (S channel : channels) {
      Objects.checkFromIndexSize(offset, frames, type.length(channel));
    }
  }

  private static int requireCount(int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("a number of frames cannot be " + frames);
    }
    return frames;
  }
}
