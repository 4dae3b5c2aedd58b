package io.primerate.bench;

import be.tarsos.dsp.resample.Resampler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** libresample4j at its high quality. It takes mono floats, so the bytes are converted here. */
final class Libresample {
  /** Of mono floats and of stereo shorts, which are the two kinds that it is timed on. */
  private static final int FRAME_BYTES = 4;

  private final Work work;
  private final InputStream source;
  private final Resampler[] resamplers;
  private final double factor;
  private final ByteBuffer inBytes;
  private final ByteBuffer outBytes;
  private final float[] in;
  private final float[] out;

  Libresample(Work work) {
    this.work = work;
    source = work.source();
    factor = (double) work.to() / work.from();
    resamplers = new Resampler[work.kind().outputs];
    for (int channel = 0; channel < resamplers.length; channel++) {
      resamplers[channel] = new Resampler(true, factor, factor);
    }
    in = new float[(int) Math.round(work.readFrames() / factor)];
    out = new float[2 * work.readFrames()];
    inBytes = ByteBuffer.allocate(in.length * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    outBytes = ByteBuffer.allocate(out.length * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  long read() throws IOException {
    source.readNBytes(inBytes.array(), 0, inBytes.capacity());
    int count = 0;
    for (int channel = 0; channel < resamplers.length; channel++) {
      for (int i = 0; i < in.length; i++) {
        int at = i * FRAME_BYTES + 2 * channel;
        in[i] = !work.isFloat() ? inBytes.getShort(at) / 32_768f : inBytes.getFloat(at);
      }
      count =
          resamplers[channel].process(factor, in, 0, in.length, false, out, 0, out.length)
              .outputSamplesGenerated;
      for (int i = 0; i < count; i++) {
        int at = i * FRAME_BYTES + 2 * channel;
        if (!work.isFloat()) {
          outBytes.putShort(
              at, (short) Math.max(-32_768, Math.min(32_767, Math.round(out[i] * 32_768))));
        } else {
          outBytes.putFloat(at, out[i]);
        }
      }
    }
    return count;
  }
}
