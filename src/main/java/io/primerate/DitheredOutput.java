package io.primerate;

import io.primerate.internal.pcm.Quantizer;
import io.primerate.internal.stage.Pipeline;
import io.primerate.internal.stage.SampleType;
import org.jspecify.annotations.Nullable;

/** Takes shorts out of a pipeline with dither, which has to see the channels in turn. */
final class DitheredOutput {
  private static final int SAMPLES = 2048;

  private final int channels;
  private final Quantizer quantizer;
  private final double[] samples = new double[SAMPLES];

  DitheredOutput(int channels, Quantizer quantizer) {
    this.channels = channels;
    this.quantizer = quantizer;
  }

  Quantizer quantizer() {
    return quantizer;
  }

  /** Writes to one array a channel, or if there are none, to the interleaved one. */
  int pull(Pipeline<?> from, short[] interleaved, short @Nullable [][] planes, int at, int frames) {
    int done = 0;
    for (int count = 1; count > 0; done += count) {
      count = from.pull(SampleType.DOUBLE, samples, 0, Math.min(frames - done, SAMPLES / channels));
      quantizer.round(samples, count * channels);
      for (int channel = 0; channel < channels; channel++) {
        short[] to = planes == null ? interleaved : planes[channel];
        int stride = planes == null ? channels : 1;
        int first = at + done * stride + (planes == null ? channel : 0);
        for (int i = 0; i < count; i++) {
          to[first + i * stride] = (short) (samples[i * channels + channel] * 0x1p15);
        }
      }
    }
    return done;
  }
}
