package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.DesignException;

/** The conversions that are offered, and the words for those that are not. */
public final class Limits {
  /** The largest ratio, either way. */
  public static final int MAX_RATIO = 4096;

  /** The most channels. */
  public static final int MAX_CHANNELS = 256;

  /** The most that the filters of one stream may keep of its past and its look-ahead. */
  private static final long MAX_HISTORY_BYTES = 128L << 20;

  private Limits() {}

  /** Throws {@link IllegalArgumentException}, naming the limit that is passed. */
  public static void require(double inputRate, double outputRate) {
    requireRate("input sample rate", inputRate);
    requireRate("output sample rate", outputRate);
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

  /** As {@link #require}, for the memory of a stream. */
  public static void requireRoom(long bytesPerChannel, int channels) {
    if (bytesPerChannel * channels > MAX_HISTORY_BYTES) {
      throw new DesignException(
          "the filters would keep "
              + ((bytesPerChannel * channels) >> 20)
              + " MB of "
              + channels
              + " channels, and the limit is "
              + (MAX_HISTORY_BYTES >> 20)
              + " MB");
    }
  }

  /** The most channels that {@link #requireRoom} lets pass. */
  public static long channelsWithin(long bytesPerChannel) {
    return MAX_HISTORY_BYTES / bytesPerChannel;
  }

  /** Throws {@link IndexOutOfBoundsException} unless an array of this length holds these frames. */
  public static void requireRange(int length, int offset, int frames, int channels) {
    if (offset < 0 || frames < 0 || offset + (long) frames * channels > length) {
      throw new IndexOutOfBoundsException(
          (long) frames * channels
              + " elements from index "
              + offset
              + " do not fit into an array of "
              + length);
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

  /** As {@link #require}, for one rate. */
  public static void requireRate(String name, double rate) {
    if (!(rate >= Double.MIN_NORMAL && rate <= Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "the " + name + " must be positive and finite, not " + rate);
    }
  }
}
