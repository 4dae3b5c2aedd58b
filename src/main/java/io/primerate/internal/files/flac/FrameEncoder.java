package io.primerate.internal.files.flac;

import java.nio.ByteBuffer;

/** Turns blocks of samples into frames. */
final class FrameEncoder {
  /** More than the headers and checksums of a frame and of its subframes take. */
  private static final int HEADER_BYTES = 256;

  /** More than a sample takes at worst: 33 bits, and the error of {@link RiceCode#bits}. */
  private static final int SAMPLE_BYTES = 5;

  private final StreamInfo stream;
  private final PredictorDesign design = new PredictorDesign();
  private final BitWriter out;
  private final long[] residual;
  private final double[] doubles;
  private long frames;

  FrameEncoder(StreamInfo stream, int blockSize) {
    this.stream = stream;
    out = new BitWriter(HEADER_BYTES + SAMPLE_BYTES * stream.channels() * blockSize);
    doubles = new double[blockSize];
    residual = new long[blockSize];
  }

  /** Codes the next block, and overwrites its samples. The result is valid until the next call. */
  ByteBuffer encode(long[][] channels, int count) {
    Stereo stereo = Stereo.INDEPENDENT;
    if (channels.length == 2) {
      stereo = Stereo.choose(channels[0], channels[1], count);
      stereo.encode(channels[0], channels[1], count);
    }
    out.startFrame();
    new FrameHeader(false, frames++, count, stream.rate(), channels.length, stereo, stream.bits())
        .write(out);
    for (int channel = 0; channel < channels.length; channel++) {
      writeSubframe(channels[channel], count, stereo.bitsOf(channel, stream.bits()));
    }
    return out.endFrame();
  }

  private void writeSubframe(long[] samples, int count, int fullBits) {
    if (isConstant(samples, count)) {
      writeStart(Predictor.CONSTANT, 0, samples, 1, fullBits);
      return;
    }
    int wasted = dropWastedBits(samples, count);
    int bits = fullBits - wasted;
    convertToDoubles(samples, count);
    Predictor predictor = design.design(doubles, count, bits);
    predictor.residual(samples, doubles, count, residual);
    RiceCode code = new RiceCode(residual, predictor.order(), count);
    if (code.bits() < (long) count * bits - predictor.overhead(bits)) {
      writeStart(predictor.subframeType(), wasted, samples, predictor.order(), bits);
      predictor.write(out);
      code.write(out);
    } else {
      writeStart(Predictor.VERBATIM, wasted, samples, count, bits);
    }
  }

  private void convertToDoubles(long[] samples, int count) {
    for (int n = 0; n < count; n++) {
      doubles[n] = (double) samples[n];
    }
  }

  /** Writes the header of a subframe, and those samples that are stored as they are. */
  private void writeStart(int type, int wasted, long[] samples, int count, int bits) {
    out.put(type, 7);
    out.put(wasted > 0 ? 1 : 0, 1);
    if (wasted > 0) {
      out.unary(wasted - 1);
    }
    for (int n = 0; n < count; n++) {
      out.put(samples[n], bits);
    }
  }

  private static boolean isConstant(long[] samples, int count) {
    for (int n = 1; n < count; n++) {
      if (samples[n] != samples[0]) {
        return false;
      }
    }
    return true;
  }

  /** Shifts out the low bits that are zero in all samples, and returns how many there were. */
  private static int dropWastedBits(long[] samples, int count) {
    long used = 0;
    for (int n = 0; n < count && (used & 1) == 0; n++) {
      used |= samples[n];
    }
    int wasted = Long.numberOfTrailingZeros(used);
    if (wasted > 0) {
      for (int n = 0; n < count; n++) {
        samples[n] >>= wasted;
      }
    }
    return wasted;
  }
}
