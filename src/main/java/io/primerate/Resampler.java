package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.samples.DoubleSamples;
import io.primerate.internal.engine.kernel.samples.FloatSamples;
import io.primerate.internal.engine.kernel.samples.Int24Samples;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.kernel.samples.ShortSamples;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.stage.FrameCounter;
import java.lang.reflect.Array;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Converts the sample rate of one stream of arrays: {@code push} what arrives, {@code pull} what is
 * ready, and {@link #flush} at the end.
 *
 * <p>n frames become exactly {@code ceil(n * outputRate / inputRate)}, aligned in time with the
 * input, and the samples do not depend on how calls are cut. Full scale is 1, or 32768 in shorts.
 * Ints hold samples of 24 bits, with 8388608 as full scale. Input that is not finite counts as
 * silence. Offsets are indexes into the arrays; counts are frames. With a {@linkplain
 * ResamplerOptions#withMix mix}, the output has a channel for each of its rows. Buffers grow to fit
 * the largest packet, and then nothing is allocated.
 *
 * <p>A resampler is for one thread at a time. Creating another with the same rates is cheap.
 */
public final class Resampler {
  /** The most channels. */
  public static final int MAX_CHANNELS = Limits.MAX_CHANNELS;

  /** The largest ratio of the rates, either way. */
  public static final int MAX_RATIO = Limits.MAX_RATIO;

  private record Setup(
      Plan plan, ResamplerOptions options, Mix mix, double minRatio, double maxRatio) {}

  private final Setup setup;
  private final Converter<?> converter;
  private final FrameCounter counter;
  private @Nullable SampleBuffers buffers;

  private Resampler(Setup setup, Converter<?> converter) {
    this.setup = setup;
    this.converter = converter;
    counter = converter.counter();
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
    Limits.requireChannels(channels);
    double ratio = outputRate / inputRate;
    return open(Plan.fixed(inputRate, outputRate, options), options, channels, ratio, ratio);
  }

  /**
   * {@return a resampler with the default options} This is for languages that do not widen ints.
   */
  public static Resampler create(int inputRate, int outputRate, int channels) {
    return create((double) inputRate, (double) outputRate, channels);
  }

  /** {@return a resampler} This is for languages that do not widen ints. */
  public static Resampler create(
      int inputRate, int outputRate, int channels, ResamplerOptions options) {
    return create((double) inputRate, (double) outputRate, channels, options);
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
    Limits.require(inputRate, outputRate);
    Limits.requireChannels(channels);
    Limits.requireWithin(minRatio, 1.0 / MAX_RATIO, MAX_RATIO);
    Limits.requireWithin(maxRatio, minRatio, MAX_RATIO);
    Limits.requireWithin(outputRate / inputRate, minRatio, maxRatio);
    return open(
        Plan.variable(inputRate, outputRate, options, minRatio, maxRatio),
        options,
        channels,
        minRatio,
        maxRatio);
  }

  /**
   * {@return a resampler whose ratio can be changed} This is for languages that do not widen ints.
   */
  public static Resampler variable(
      int inputRate,
      int outputRate,
      int channels,
      ResamplerOptions options,
      double minRatio,
      double maxRatio) {
    return variable((double) inputRate, (double) outputRate, channels, options, minRatio, maxRatio);
  }

  private static Resampler open(
      Plan plan, ResamplerOptions options, int channels, double minRatio, double maxRatio) {
    Mix mix = options.mixBetween(channels, options.outputChannels(channels));
    return new Resampler(
        new Setup(plan, options, mix, minRatio, maxRatio),
        plan.open(mix, options, plan.outputRate()));
  }

  /** {@return which inner loops sustained work runs on in this JVM, and how to get faster ones} */
  public static String kernels() {
    return Kernels.describe();
  }

  /** Takes all of so many interleaved frames. */
  public void push(float[] samples, int offset, int frames) {
    push(FloatSamples.INSTANCE, samples, offset, frames);
  }

  /** Takes all of so many interleaved frames. */
  public void push(double[] samples, int offset, int frames) {
    push(DoubleSamples.INSTANCE, samples, offset, frames);
  }

  /** Takes all of so many interleaved frames. */
  public void push(short[] samples, int offset, int frames) {
    push(ShortSamples.INSTANCE, samples, offset, frames);
  }

  /** Takes all of so many interleaved frames. */
  public void push(int[] samples, int offset, int frames) {
    push(Int24Samples.INSTANCE, samples, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(float[][] channels, int offset, int frames) {
    pushPlanes(FloatSamples.INSTANCE, channels, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(double[][] channels, int offset, int frames) {
    pushPlanes(DoubleSamples.INSTANCE, channels, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(short[][] channels, int offset, int frames) {
    pushPlanes(ShortSamples.INSTANCE, channels, offset, frames);
  }

  /** Takes all of so many frames, from one array a channel. */
  public void push(int[][] channels, int offset, int frames) {
    pushPlanes(Int24Samples.INSTANCE, channels, offset, frames);
  }

  /** Takes the frames from the buffer's position to its limit, and moves the position there. */
  public void push(ShortBuffer samples) {
    buffers().push(samples);
  }

  /** Takes the frames from the buffer's position to its limit, and moves the position there. */
  public void push(FloatBuffer samples) {
    buffers().push(samples);
  }

  private <S> void push(SampleFormat<S> format, S samples, int offset, int frames) {
    requireRoom(samples, offset, frames, converter.inputChannels());
    converter.push(format, samples, null, offset, frames);
  }

  private <S> void pushPlanes(SampleFormat<S> format, S[] channels, int offset, int frames) {
    requireRoomInEach(channels, offset, frames, converter.inputChannels());
    converter.push(format, channels[0], channels, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(float[] samples, int offset, int frames) {
    return pull(FloatSamples.INSTANCE, samples, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(double[] samples, int offset, int frames) {
    return pull(DoubleSamples.INSTANCE, samples, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(short[] samples, int offset, int frames) {
    return pull(ShortSamples.INSTANCE, samples, offset, frames);
  }

  /** {@return how many interleaved frames were ready and written, at most {@code frames}} */
  public int pull(int[] samples, int offset, int frames) {
    return pull(Int24Samples.INSTANCE, samples, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(float[][] channels, int offset, int frames) {
    return pullPlanes(FloatSamples.INSTANCE, channels, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(double[][] channels, int offset, int frames) {
    return pullPlanes(DoubleSamples.INSTANCE, channels, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(short[][] channels, int offset, int frames) {
    return pullPlanes(ShortSamples.INSTANCE, channels, offset, frames);
  }

  /** {@return how many frames were ready and written to one array a channel} */
  public int pull(int[][] channels, int offset, int frames) {
    return pullPlanes(Int24Samples.INSTANCE, channels, offset, frames);
  }

  /** {@return how many frames were ready and written} The buffer's position moves past them. */
  public int pull(ShortBuffer samples) {
    return buffers().pull(samples);
  }

  /** {@return how many frames were ready and written} The buffer's position moves past them. */
  public int pull(FloatBuffer samples) {
    return buffers().pull(samples);
  }

  private SampleBuffers buffers() {
    buffers = buffers == null ? new SampleBuffers(converter) : buffers;
    return buffers;
  }

  private <S> int pull(SampleFormat<S> format, S samples, int offset, int frames) {
    requireRoom(samples, offset, frames, converter.outputChannels());
    return converter.pull(format, samples, null, offset, frames);
  }

  private <S> int pullPlanes(SampleFormat<S> format, S[] channels, int offset, int frames) {
    requireRoomInEach(channels, offset, frames, converter.outputChannels());
    return converter.pull(format, channels[0], channels, offset, frames);
  }

  /**
   * Ends the input, so that the rest of the output can be pulled. To push again, {@link #reset}.
   */
  public void flush() {
    counter.flush();
  }

  /** Drops everything that is waiting and starts a new stream, at the first ratio. */
  public void reset() {
    converter.reset();
  }

  /** {@return an independent resampler in the same state} */
  public Resampler copy() {
    return new Resampler(setup, converter.copy());
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public float[] resample(float[] samples) {
    return resample(FloatSamples.INSTANCE, samples);
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public double[] resample(double[] samples) {
    return resample(DoubleSamples.INSTANCE, samples);
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public short[] resample(short[] samples) {
    return resample(ShortSamples.INSTANCE, samples);
  }

  /** {@return a whole interleaved signal, converted} It starts with a {@link #reset}. */
  public int[] resample(int[] samples) {
    return resample(Int24Samples.INSTANCE, samples);
  }

  /** {@return a whole signal in one array a channel, converted} It starts with a {@link #reset}. */
  public float[][] resample(float[][] channels) {
    return resamplePlanes(FloatSamples.INSTANCE, channels);
  }

  /** {@return a whole signal in one array a channel, converted} It starts with a {@link #reset}. */
  public double[][] resample(double[][] channels) {
    return resamplePlanes(DoubleSamples.INSTANCE, channels);
  }

  /** {@return a whole signal in one array a channel, converted} It starts with a {@link #reset}. */
  public short[][] resample(short[][] channels) {
    return resamplePlanes(ShortSamples.INSTANCE, channels);
  }

  /** {@return a whole signal in one array a channel, converted} It starts with a {@link #reset}. */
  public int[][] resample(int[][] channels) {
    return resamplePlanes(Int24Samples.INSTANCE, channels);
  }

  private <S> S[] resamplePlanes(SampleFormat<S> format, S[] channels) {
    requireRoomInEach(channels, 0, 0, converter.inputChannels());
    return WholeSignal.convertPlanes(format, channels, converter);
  }

  private <S> S resample(SampleFormat<S> format, S samples) {
    return new WholeSignal<>(format, samples, converter.inputChannels()).convert(converter);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public float[] resampleLoop(float[] period) {
    return resampleLoop(FloatSamples.INSTANCE, period);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public double[] resampleLoop(double[] period) {
    return resampleLoop(DoubleSamples.INSTANCE, period);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public short[] resampleLoop(short[] period) {
    return resampleLoop(ShortSamples.INSTANCE, period);
  }

  /** {@return one period of an interleaved loop, converted to the nearest whole length} */
  public int[] resampleLoop(int[] period) {
    return resampleLoop(Int24Samples.INSTANCE, period);
  }

  private <S> S resampleLoop(SampleFormat<S> format, S period) {

    return new WholeSignal<>(format, period, converter.inputChannels())
        .convertLoop(plan(), setup.options, setup.mix, converter);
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
    if (!converter.timebase().isVariable()) {
      throw new IllegalStateException("the ratio is fixed; use Resampler.variable to change it");
    }
    Limits.requireWithin(ratio, setup.minRatio, setup.maxRatio);
    converter.setRatio(ratio, Limits.requireCount(glideFrames));
  }

  /** {@return output frames per input frame, at the next frame that is pulled} */
  public double ratio() {
    return converter.timebase().ratioAt(counter.pulled());
  }

  /**
   * {@return where the next frame that is pulled stands in the input} It is counted in input frames
   * since the start or the last reset, with their fraction, and so gives that frame's timestamp.
   */
  public double inputPosition() {
    return converter.timebase().positionOf(counter.pulled());
  }

  /** {@return the frames that can be pulled now} */
  public long available() {
    return counter.available();
  }

  /** {@return the frames that can be pulled once so many more have been pushed} */
  public long outputFramesFor(int inputFrames) {
    return counter.availableAfter(Limits.requireCount(inputFrames));
  }

  /** {@return the fewest frames to push before so many can be pulled} */
  public long inputFramesFor(int outputFrames) {
    return counter.inputFor(Limits.requireCount(outputFrames));
  }

  /** {@return the frames that the input so far still owes, which a flush would make available} */
  public long pendingFrames() {
    return counter.owedAfter(0);
  }

  /** {@return the delay on a live signal in seconds, as {@link Plan#delay} defines it} */
  public double delay() {
    return plan().delay();
  }

  /** {@return how many shorts or ints were saturated since the start or the last reset} */
  public long clippedSamples() {
    return converter.clipped();
  }

  /** {@return the stages and what they were designed for} */
  public Plan plan() {
    return setup.plan;
  }

  private static void requireRoom(Object samples, int offset, int frames, int channels) {
    Limits.requireRange(Array.getLength(samples), offset, frames, channels);
  }

  private static void requireRoomInEach(Object[] planes, int offset, int frames, int channels) {
    if (planes.length != channels) {
      throw new IllegalArgumentException(
          planes.length + " arrays were given for " + channels + " channels");
    }
    for (Object plane : planes) {
      requireRoom(plane, offset, frames, 1);
    }
  }
}
