package io.primerate.internal.files.mp3;

/**
 * The four bytes that start a frame of MPEG audio. They may be anything, so ask if it is valid.
 *
 * @param freeBytes the length without padding, if this is a frame of the free format, whose header
 *     names no bit rate; 0 while that is not known
 */
record MpegHeader(int word, int freeBytes) {
  static final int BYTES = 4;

  private static final int JOINT_STEREO = 1;
  private static final int MONO = 3;
  private static final int[] RATES = {44_100, 48_000, 32_000};

  /**
   * Bit rates in units of 8 kbit/s. The rows are layers 1, 2 and 3 of MPEG-1, then layer 1 of
   * MPEG-2, then its layers 2 and 3.
   */
  private static final int[][] BIT_RATES = {
    {4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56},
    {4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48},
    {4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40},
    {4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32},
    {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20}
  };

  boolean isValid() {
    return word >> 21 == -1
        && version() != 1
        && layer() != 4
        && bitRateCode() != 15
        && (word >> 10 & 3) != 3;
  }

  /** Whether the other is valid, and both can be frames of one stream. */
  boolean matches(MpegHeader other) {
    return other.isValid()
        && sharesDecoderWith(other)
        && channels() == other.channels()
        && isFreeFormat() == other.isFreeFormat();
  }

  boolean sharesDecoderWith(MpegHeader other) {
    return rate() == other.rate() && layer() == other.layer();
  }

  private int version() {
    return word >> 19 & 3;
  }

  /** Whether this is MPEG-1, which has the rates of 32, 44.1 and 48 kHz. */
  boolean isMpeg1() {
    return version() == 3;
  }

  /** From 1 to 3. */
  int layer() {
    return 4 - (word >> 17 & 3);
  }

  /** The sample rate. */
  int rate() {
    return RATES[word >> 10 & 3] >> Math.min(2, 3 - version());
  }

  /** One or two. */
  int channels() {
    return mode() == MONO ? 1 : 2;
  }

  /** The samples of each channel. */
  int samples() {
    return layer() == 1 ? 384 : layer() == 2 || isMpeg1() ? 1152 : 576;
  }

  private int mode() {
    return word >> 6 & 3;
  }

  /** In layer 3, whether the channels are coded as their sum and their difference. */
  boolean hasMiddleAndSide() {
    return mode() == JOINT_STEREO && (word & 0x20) != 0;
  }

  /** In layer 3, whether the channels share their high frequencies. */
  boolean hasIntensityStereo() {
    return mode() == JOINT_STEREO && (word & 0x10) != 0;
  }

  /** In layers 1 and 2, the subband from which on the channels differ only in their level. */
  int firstSharedSubband() {
    return mode() == JOINT_STEREO ? 4 + 4 * (word >> 4 & 3) : Synthesis.SUBBANDS;
  }

  boolean hasChecksum() {
    return (word & 0x1_0000) == 0;
  }

  /** The offset of what follows the header and its checksum. */
  int bodyAt() {
    return hasChecksum() ? BYTES + 2 : BYTES;
  }

  /** The length of layer 3's side information, with which its body starts. */
  int sideBytes() {
    return isMpeg1() ? 2 + 15 * channels() : 1 + 8 * channels();
  }

  private int bitRateCode() {
    return word >> 12 & 15;
  }

  boolean isFreeFormat() {
    return bitRateCode() == 0;
  }

  /** In bits a second, or 0 in the free format. */
  int bitRate() {
    int[] row = BIT_RATES[isMpeg1() ? layer() - 1 : Math.min(4, 2 + layer())];
    return isFreeFormat() ? 0 : 8000 * row[bitRateCode() - 1];
  }

  /** The mean length of frames at this bit rate, which padding some of them keeps to. */
  double meanBytes() {
    return isFreeFormat() ? freeBytes : (double) samples() / Byte.SIZE * bitRate() / rate();
  }

  /** Lengths are multiples of so many bytes. */
  int unit() {
    return layer() == 1 ? 4 : 1;
  }

  int paddingBytes() {
    return (word >> 9 & 1) * unit();
  }

  /** The length of the whole frame. */
  int bytes() {
    return (int) meanBytes() / unit() * unit() + paddingBytes();
  }
}
