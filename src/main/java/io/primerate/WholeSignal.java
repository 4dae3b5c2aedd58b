package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.Limits;
import java.lang.reflect.Array;

/**
 * Converts whole arrays, a piece at a time, so that only a constant waits between input and output.
 *
 * @param <S> {@code float[]}, {@code double[]} or {@code short[]}
 */
final class WholeSignal<S> {
  /** Input frames that are pushed at once. */
  private static final int PIECE = 4096;

  /** An IIR stage has forgotten its past after this many frames of the lower rate. */
  private static final int SETTLING_FRAMES = 8192;

  private final SampleFormat<S> format;
  private final S samples;
  private final int channels;
  private final int frames;

  WholeSignal(SampleFormat<S> format, S samples, int channels) {
    int length = Array.getLength(samples);
    if (length % channels != 0) {
      throw new IllegalArgumentException(
          length + " samples are not whole frames of " + channels + " channels");
    }
    this.format = format;
    this.samples = samples;
    this.channels = channels;
    frames = length / channels;
  }

  /** The signal with silence around it, through a converter that is reset first. */
  S convert(Converter<?> converter) {
    converter.reset();
    long outputs = converter.counter().owedAfter(frames);
    S result = allocate(outputs, converter.outputChannels());
    int pulled = 0;
    for (int pushed = 0, count; pushed < frames; pushed += count) {
      count = Math.min(PIECE, frames - pushed);
      converter.push(format, samples, null, pushed * channels, count);
      pulled += pull(converter, result, pulled, outputs);
    }
    converter.counter().flush();
    pull(converter, result, pulled, outputs);
    return result;
  }

  /**
   * The signal as one period of a loop, converted to the nearest whole length.
   *
   * @param counter is told of the samples that clip in the result
   */
  S convertLoop(Plan nominal, ResamplerOptions options, Mix mix, Converter<?> counter) {
    if (frames == 0) {
      return allocate(0, 0);
    }
    double ratio = nominal.outputRate() / nominal.inputRate();
    long outputs = Math.max(Math.round(frames * ratio), (frames - 1L) / Limits.MAX_RATIO + 1);
    S result = allocate(outputs, mix.outputs());
    // With the lengths as rates, every period starts on an output frame.
    Plan plan = loopPlan(outputs, options);
    Converter<?> converter = plan.open(mix, options.withDelay(Delay.REMOVED), nominal.outputRate());
    double settling = 2 * plan.delay() + (double) SETTLING_FRAMES / Math.min(frames, outputs);
    int at = 0;
    long clippedEarlier = 0;
    for (int round = 0; round <= Math.ceil(settling); round++) {
      clippedEarlier = converter.clipped();
      for (int pulled = pull(converter, result, 0, outputs); pulled < outputs; ) {
        int count = Math.min(PIECE, frames - at);
        converter.push(format, samples, null, at * channels, count);
        at = (at + count) % frames;
        pulled += pull(converter, result, pulled, outputs);
      }
    }
    counter.addClipped(converter.clipped() - clippedEarlier);
    return result;
  }

  /**
   * The fitted ratio may not suit a structure that the nominal one did, but it always suits auto.
   */
  private Plan loopPlan(long outputs, ResamplerOptions options) {
    try {
      return Plan.fixed(frames, (double) outputs, options);
    } catch (IllegalArgumentException unsuited) {
      return Plan.fixed(frames, (double) outputs, options.withStructure(Structure.AUTO));
    }
  }

  private int pull(Converter<?> converter, S result, int pulled, long outputs) {
    return converter.pull(
        format, result, null, pulled * converter.outputChannels(), (int) outputs - pulled);
  }

  @SuppressWarnings("unchecked") // an array of the same type as the samples
  private S allocate(long length, int width) {
    if (length * width > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(length + " frames do not fit into one array");
    }
    return (S) Array.newInstance(samples.getClass().getComponentType(), (int) length * width);
  }
}
