package io.primerate.internal.files.mp3;

/** The four bytes that start a frame of MPEG audio. They may be anything, so ask if it is valid. */
public record MpegHeader(int word) {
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
    int bitRate = word >> 12 & 15;
    return word >> 21 == -1
        && version() != 1
        && layer() != 4
        && bitRate % 15 != 0
        && (word >> 10 & 3) != 3;
  }

  /** Whether both can be frames of one stream. */
  boolean matches(MpegHeader other) {
    return other.isValid()
        && rate() == other.rate()
        && layer() == other.layer()
        && channels() == other.channels();
  }

  private int version() {
    return word >> 19 & 3;
  }

  /** Whether this is MPEG-1, which has the rates of 32, 44.1 and 48 kHz. */
  public boolean isMpeg1() {
    return version() == 3;
  }

  /** From 1 to 3. */
  public int layer() {
    return 4 - (word >> 17 & 3);
  }

  /** The sample rate. */
  public int rate() {
    return RATES[word >> 10 & 3] >> Math.min(2, 3 - version());
  }

  /** One or two. */
  public int channels() {
    return (word >> 6 & 3) == 3 ? 1 : 2;
  }

  /** The samples of each channel. */
  public int samples() {
    return layer() == 1 ? 384 : layer() == 2 || isMpeg1() ? 1152 : 576;
  }

  /** The length of the whole frame. */
  int bytes() {
    int bytesASecond =
        1000 * BIT_RATES[isMpeg1() ? layer() - 1 : Math.min(4, 2 + layer())][(word >> 12 & 15) - 1];
    int slot = layer() == 1 ? 4 : 1;
    return (samples() / slot * bytesASecond / rate() + (word >> 9 & 1)) * slot;
  }

  /**
   * The offset of the word "Xing" or "Info" in a frame that holds the encoder's figures in place of
   * audio.
   */
  int xingHeaderAt() {
    return isMpeg1() ? 6 + 15 * channels() : 5 + 8 * channels();
  }
}
