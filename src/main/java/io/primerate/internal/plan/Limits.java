package io.primerate.internal.plan;

/** The conversions that are offered, and the words for those that are not. */
public final class Limits {
  /** The largest ratio, either way. */
  public static final int MAX_RATIO = 4096;

  /** The most channels. */
  public static final int MAX_CHANNELS = 256;

  private Limits() {}

  /** Throws {@link IllegalArgumentException}, naming the limit that is passed. */
  public static void require(double inputRate, double outputRate) {
    requireRate("input", inputRate);
    requireRate("output", outputRate);
    if (outputRate > inputRate * MAX_RATIO || inputRate > outputRate * MAX_RATIO) {
      throw new IllegalArgumentException(
          "the ratio of "
              + inputRate
              + " Hz and "
              + outputRate
              + " Hz is beyond the limit of "
              + MAX_RATIO);
    }
  }

  /** As {@link #require}. */
  public static void requireChannels(int channels) {
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw new IllegalArgumentException(
          "there must be from 1 to " + MAX_CHANNELS + " channels, not " + channels);
    }
  }

  /** Returns a number of frames unless it is negative. */
  public static int requireCount(int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("a number of frames cannot be " + frames);
    }
    return frames;
  }

  /** As {@link #require}, for a variable ratio. */
  public static void requireWithin(double ratio, double least, double most) {
    if (!(ratio >= least && ratio <= most)) {
      throw new IllegalArgumentException(
          "the ratio must be from " + least + " to " + most + ", not " + ratio);
    }
  }

  private static void requireRate(String side, double rate) {
    if (!(rate >= Double.MIN_NORMAL && rate <= Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "the " + side + " sample rate must be positive and finite, not " + rate);
    }
  }
}
