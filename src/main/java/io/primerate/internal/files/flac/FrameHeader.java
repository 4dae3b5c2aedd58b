package io.primerate.internal.files.flac;

import java.io.IOException;

/**
 * The start of a frame.
 *
 * @param variable whether the stream's blocks may differ in size
 * @param number of the frame's first sample if they may, and otherwise of the frame
 * @param size of the block, in samples of one channel
 */
record FrameHeader(
    boolean variable, long number, int size, int rate, int channels, Stereo stereo, int bits) {
  /** The first bits of every frame, as a signed number. */
  static final int SYNC = -4;

  static final int SYNC_BITS = 15;

  // The values of the header's short codes. Where there is a 0, the code has another meaning.
  private static final int[] SIZES = {
    0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768
  };
  private static final int[] RATES = {
    0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
  };
  private static final int[] WIDTHS = {0, 8, 12, 0, 16, 20, 24, 32};

  private static final int AS_IN_STREAM_INFO = 0;
  private static final int SIZE_IN_8_BITS = 6;
  private static final int SIZE_IN_16_BITS = 7;
  private static final int RATE_IN_KILOHERTZ = 12;
  private static final int RATE_IN_HERTZ = 13;
  private static final int RATE_IN_TENS = 14;

  /** Reads a header whose sync code is next. */
  static FrameHeader read(BitReader in, StreamInfo stream) throws IOException, BadFrame {
    in.unsigned(SYNC_BITS);
    boolean variable = in.unsigned(1) == 1;
    int sizeCode = in.unsigned(4);
    int rateCode = in.unsigned(4);
    int channelCode = in.unsigned(4);
    int widthCode = in.unsigned(3);
    Stereo stereo = Stereo.of(channelCode);
    BadFrame.unless(in.unsigned(1) == 0 && channelCode <= Stereo.MID_SIDE.code);
    long number = readNumber(in);
    int size =
        switch (sizeCode) {
          case SIZE_IN_8_BITS -> in.unsigned(8) + 1;
          case SIZE_IN_16_BITS -> in.unsigned(16) + 1;
          default -> SIZES[sizeCode];
        };
    int rate =
        switch (rateCode) {
          case AS_IN_STREAM_INFO -> stream.rate();
          case RATE_IN_KILOHERTZ -> in.unsigned(8) * 1000;
          case RATE_IN_HERTZ -> in.unsigned(16);
          case RATE_IN_TENS -> in.unsigned(16) * 10;
          default -> rateCode < RATES.length ? RATES[rateCode] : 0;
        };
    int bits = widthCode == AS_IN_STREAM_INFO ? stream.bits() : WIDTHS[widthCode];
    BadFrame.unless(size > 0 && rate > 0 && bits > 0);
    in.endHeader();
    int channels = stereo == Stereo.INDEPENDENT ? channelCode + 1 : 2;
    return new FrameHeader(variable, number, size, rate, channels, stereo, bits);
  }

  /** The number is coded as UTF-8 codes a character, but with up to seven bytes. */
  private static long readNumber(BitReader in) throws IOException, BadFrame {
    int first = in.unsigned(8);
    int ones = Integer.numberOfLeadingZeros(~(first << 24));
    BadFrame.unless(ones != 1 && ones != 8);
    long number = first & (0x7F >> ones);
    for (int k = 1; k < ones; k++) {
      BadFrame.unless(in.unsigned(2) == 0b10);
      number = number << 6 | in.unsigned(6);
    }
    return number;
  }

  void write(BitWriter out) {
    int sizeCode = codeOf(size, SIZES, SIZE_IN_16_BITS);
    int rateCode = codeOf(rate, RATES, codeOfUnusualRate());
    out.put(SYNC, SYNC_BITS);
    out.put(variable ? 1 : 0, 1);
    out.put(sizeCode, 4);
    out.put(rateCode, 4);
    out.put(stereo == Stereo.INDEPENDENT ? channels - 1 : stereo.code, 4);
    out.put(codeOf(bits, WIDTHS, AS_IN_STREAM_INFO), 3);
    out.put(0, 1);
    writeNumber(out);
    if (sizeCode == SIZE_IN_16_BITS) {
      out.put(size - 1, 16);
    }
    if (rateCode >= RATE_IN_HERTZ) {
      out.put(rateCode == RATE_IN_HERTZ ? rate : rate / 10, 16);
    }
    out.endHeader();
  }

  private int codeOfUnusualRate() {
    if (rate <= 0xFFFF) {
      return RATE_IN_HERTZ;
    }
    return rate % 10 == 0 && rate / 10 <= 0xFFFF ? RATE_IN_TENS : AS_IN_STREAM_INFO;
  }

  private static int codeOf(int value, int[] table, int otherwise) {
    for (int code = 0; code < table.length; code++) {
      if (table[code] == value) {
        return code;
      }
    }
    return otherwise;
  }

  private void writeNumber(BitWriter out) {
    int width = Long.SIZE - Long.numberOfLeadingZeros(number);
    // Each further byte holds six bits, and takes one from the first byte.
    int further = width <= 7 ? 0 : (width - 2) / 5;
    out.put((further == 0 ? 0 : 0xFF80 >> further) | number >> (6 * further), 8);
    for (int k = further - 1; k >= 0; k--) {
      out.put(0x80 | (number >> (6 * k) & 0x3F), 8);
    }
  }

  /** The number of its first sample, if the blocks of a fixed size have this one. */
  long firstSample(int fixedSize) {
    return variable ? number : number * fixedSize;
  }

  /** Whether it comes right after another. Early encoders number samples without saying so. */
  boolean follows(FrameHeader other) {
    return number == other.number + other.size || (!variable && number == other.number + 1);
  }

  boolean hasFormatOf(StreamInfo stream) {
    return rate == stream.rate() && channels == stream.channels() && bits == stream.bits();
  }
}
