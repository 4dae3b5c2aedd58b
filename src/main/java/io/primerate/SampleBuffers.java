package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.kernel.samples.FloatSamples;
import io.primerate.internal.engine.kernel.samples.ShortSamples;
import io.primerate.internal.engine.plan.Limits;
import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.ShortBuffer;

/**
 * Moves samples between buffers and a stream through small arrays, since a buffer may have none.
 */
final class SampleBuffers {
  /** Several frames, however many channels there are. */
  private static final int SAMPLES = 8 * Limits.MAX_CHANNELS;

  private final Converter<?> converter;
  private final short[] shorts = new short[SAMPLES];
  private final float[] floats = new float[SAMPLES];

  SampleBuffers(Converter<?> converter) {
    this.converter = converter;
  }

  /** Takes all that a buffer of shorts or floats has left. */
  void push(Buffer samples) {
    int channels = converter.inputChannels();
    converter.expect(Limits.requireWholeFrames(samples.remaining(), channels, "samples"));
    while (samples.hasRemaining()) {
      int frames = Math.min(samples.remaining(), SAMPLES) / channels;
      if (samples instanceof ShortBuffer from) {
        from.get(shorts, 0, frames * channels);
        converter.push(ShortSamples.INSTANCE, shorts, null, 0, frames);
      } else {
        ((FloatBuffer) samples).get(floats, 0, frames * channels);
        converter.push(FloatSamples.INSTANCE, floats, null, 0, frames);
      }
    }
  }

  /** Gives as many whole frames as are ready and fit, and returns how many. */
  int pull(Buffer samples) {
    if (samples.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    int channels = converter.outputChannels();
    int total = (int) Math.min(samples.remaining() / channels, converter.counter().available());
    for (int done = 0, frames; done < total; done += frames) {
      frames = Math.min(total - done, SAMPLES / channels);
      if (samples instanceof ShortBuffer to) {
        converter.pull(ShortSamples.INSTANCE, shorts, null, 0, frames);
        to.put(shorts, 0, frames * channels);
      } else {
        converter.pull(FloatSamples.INSTANCE, floats, null, 0, frames);
        ((FloatBuffer) samples).put(floats, 0, frames * channels);
      }
    }
    return total;
  }
}
