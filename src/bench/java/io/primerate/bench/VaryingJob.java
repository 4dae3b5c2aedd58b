package io.primerate.bench;

import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A variable resampler that glides to a new ratio in every read, as it does between two clocks. */
final class VaryingJob {
  /** The factor by which the ratio may stray either way. */
  static final double RANGE = 1.01;

  private final Work work;
  private final Resampler resampler;
  private final float[] in;
  private final float[] out;
  private long reads;

  VaryingJob(Work work) {
    this.work = work;
    double ratio = (double) work.to() / work.from();
    resampler =
        Resampler.variable(
            work.from(), work.to(), 1, ResamplerOptions.defaults(), ratio / RANGE, ratio * RANGE);
    in = new float[(int) Math.round(work.readFrames() / ratio)];
    out = new float[2 * work.readFrames()];
    ByteBuffer.wrap(Work.noise(Float.SIZE, 1))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(in);
  }

  long read() {
    resampler.setRatio(work.ratio(reads++), work.readFrames());
    resampler.push(in, 0, in.length);
    return resampler.pull(out, 0, out.length);
  }
}
