package io.primerate.internal.engine.plan;

/** The conversions that are offered, and the words for those that are not. */
public final class Limits {
  /** The largest ratio, either way. */
  public static final int MAX_RATIO = 4096;

  /** The most channels. */
  public static final int MAX_CHANNELS = 256;

  private Limits() {}

  /** Refuses two rates that cannot be converted, and names the limit that they pass. */
  public static void require(double inputRate, double outputRate) {
    requireRate("input sample rate", inputRate);
    requireRate("output sample rate", outputRate);
    if (outputRate > inputRate * MAX_RATIO || inputRate > outputRate * MAX_RATIO) {
      throw refusal(
          "the ratio of %s Hz and %s Hz is beyond the limit of %s",
          inputRate, outputRate, MAX_RATIO);
    }
  }

  /** Refuses too few or too many channels. */
  public static void requireChannels(int channels) {
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw refusal("there must be from 1 to %s channels, not %s", MAX_CHANNELS, channels);
    }
  }

  /** Throws {@link IndexOutOfBoundsException} unless an array of this length holds these frames. */
  public static void requireRange(int length, int offset, int frames, int channels) {
    long count = (long) frames * channels;
    if (offset < 0 || frames < 0 || offset + count > length) {
      throw new IndexOutOfBoundsException(
          count + " elements from index " + offset + " do not fit into an array of " + length);
    }
  }

  /** Returns a number of frames unless it is negative. */
  public static int requireCount(int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("a number of frames cannot be " + frames);
    }
    return frames;
  }

  /** Refuses a variable ratio that leaves its range. */
  public static void requireWithin(double ratio, double least, double most) {
    if (!(ratio >= least && ratio <= most)) {
      throw refusal("the ratio must be from %s to %s, not %s", least, most, ratio);
    }
  }

  /** Refuses a rate that is not positive and finite. */
  public static void requireRate(String name, double rate) {
    if (!(rate >= Double.MIN_NORMAL && rate <= Double.MAX_VALUE)) {
      throw refusal("the %s must be positive and finite, not %s", name, rate);
    }
  }

  /**
   * The exception for a wrong argument. Each {@code %s} stands for a value, in any locale alike.
   */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  public static IllegalArgumentException refusal(String message, Object... values) {
    return new IllegalArgumentException(String.format(message, values));
  }
}
