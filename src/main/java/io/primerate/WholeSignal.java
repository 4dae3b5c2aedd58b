package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.Limits;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts whole arrays, a piece at a time, so that only a constant waits between input and output.
 *
 * @param <S> the type of array that holds the samples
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
    S result = allocate(samples, converter.counter().owedAfter(frames), converter.outputChannels());
    run(format, converter, samples, null, frames, result, null);
    return result;
  }

  /** The same for a signal that has an array for each channel. */
  static <S> S[] convertPlanes(SampleFormat<S> format, S[] planes, Converter<?> converter) {
    int frames = Array.getLength(planes[0]);
    for (S plane : planes) {
      if (Array.getLength(plane) != frames) {
        throw Limits.refusal(
            "one channel has %s samples, and another %s", frames, Array.getLength(plane));
      }
    }
    converter.reset();
    S[] result = Arrays.copyOf(planes, converter.outputChannels());
    for (int channel = 0; channel < result.length; channel++) {
      result[channel] = allocate(planes[0], converter.counter().owedAfter(frames), 1);
    }
    run(format, converter, planes[0], planes, frames, result[0], result);
    return result;
  }

  private static <S> void run(
      SampleFormat<S> format,
      Converter<?> converter,
      S in,
      S @Nullable [] inPlanes,
      int frames,
      S out,
      S @Nullable [] outPlanes) {
    int inStride = inPlanes == null ? converter.inputChannels() : 1;
    int outStride = outPlanes == null ? converter.outputChannels() : 1;
    int pushed = 0;
    for (int pulled = 0; !converter.counter().isFlushed(); ) {
      int count = Math.min(PIECE, frames - pushed);
      converter.push(format, in, inPlanes, pushed * inStride, count);
      pushed += count;
      if (pushed == frames) {
        converter.counter().flush();
      }
      pulled += converter.pull(format, out, outPlanes, pulled * outStride, Integer.MAX_VALUE);
    }
  }

  /**
   * The signal as one period of a loop, converted to the nearest whole length.
   *
   * @param counter is told of the samples that clip in the result
   */
  S convertLoop(Plan nominal, ResamplerOptions options, Mix mix, Converter<?> counter) {
    if (frames == 0) {
      return allocate(samples, 0, 0);
    }
    double ratio = nominal.outputRate() / nominal.inputRate();
    long outputs = Math.max(Math.round(frames * ratio), (frames - 1L) / Limits.MAX_RATIO + 1);
    S result = allocate(samples, outputs, mix.outputs());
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
  private static <S> S allocate(S samples, long length, int width) {
    if (length * width > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(length + " frames do not fit into one array");
    }
    return (S) Array.newInstance(samples.getClass().getComponentType(), (int) length * width);
  }
}
