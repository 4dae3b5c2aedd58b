package io.primerate.internal.files.flac;

import java.io.IOException;
import java.util.Arrays;

/** Turns what follows the header of a frame into samples. */
final class FrameDecoder {
  private final BitReader in;
  private final long[][] channels = new long[FlacFormat.MOST_CHANNELS][0];

  FrameDecoder(BitReader in) {
    this.in = in;
  }

  /** The samples of the latest frame. There may be more channels and samples than it has. */
  long[][] channels() {
    return channels;
  }

  void decode(FrameHeader header) throws IOException, BadFrame {
    int count = header.size();
    for (int channel = 0; channel < header.channels(); channel++) {
      if (channels[channel].length < count) {
        channels[channel] = new long[count];
      }
      readSubframe(channels[channel], count, header.stereo().bitsOf(channel, header.bits()));
    }
    in.endFrame();
    header.stereo().decode(channels[0], channels[1], count);
  }

  private void readSubframe(long[] samples, int count, int fullBits) throws IOException, BadFrame {
    BadFrame.unless(in.unsigned(1) == 0);
    int type = in.unsigned(6);
    // Wasted bits are low bits that are zero in all samples, and are not stored.
    int wasted = in.unsigned(1) == 0 ? 0 : in.unary() + 1;
    int bits = fullBits - wasted;
    BadFrame.unless(bits > 0);
    if (type == Predictor.CONSTANT) {
      Arrays.fill(samples, 0, count, in.signed(bits));
    } else if (type == Predictor.VERBATIM) {
      readPlain(samples, count, bits);
    } else {
      readPredicted(type, samples, count, bits);
    }
    if (wasted > 0) {
      for (int n = 0; n < count; n++) {
        samples[n] <<= wasted;
      }
    }
  }

  private void readPlain(long[] samples, int count, int bits) throws IOException, BadFrame {
    for (int n = 0; n < count; n++) {
      samples[n] = in.signed(bits);
    }
  }

  private void readPredicted(int type, long[] samples, int count, int bits)
      throws IOException, BadFrame {
    boolean linear = type >= Predictor.FIRST_LINEAR;
    int order = linear ? type - Predictor.FIRST_LINEAR + 1 : type - Predictor.FIRST_FIXED;
    BadFrame.unless(order >= 0 && order <= count);
    BadFrame.unless(linear || order <= Predictor.HIGHEST_FIXED_ORDER);
    readPlain(samples, order, bits);
    Predictor predictor = linear ? Predictor.read(in, order) : Predictor.fixed(order);
    RiceCode.read(in, samples, order, count);
    predictor.restore(samples, count);
  }
}
