package io.primerate.internal.files.flac;

import java.util.List;

/**
 * What the two subframes of a stereo frame hold. The side is left minus right, and the mid is their
 * mean, rounded down.
 */
enum Stereo {
  /** Each subframe is one channel. This also stands for any other number of channels. */
  INDEPENDENT(1),
  LEFT_SIDE(8),
  SIDE_RIGHT(9),
  MID_SIDE(10);

  /** In a frame's header. For independent channels, the code is their number less one. */
  final int code;

  Stereo(int code) {
    this.code = code;
  }

  static Stereo of(int code) {
    for (Stereo pair : values()) {
      if (pair.code == code) {
        return pair;
      }
    }
    return INDEPENDENT;
  }

  /** The width of a subframe's samples. The side needs one bit more than the channels. */
  int bitsOf(int subframe, int channelBits) {
    boolean side = this != INDEPENDENT && subframe == (this == SIDE_RIGHT ? 0 : 1);
    return side ? channelBits + 1 : channelBits;
  }

  /** The pair that is likely to compress best, judged by the sizes of second differences. */
  static Stereo choose(long[] left, long[] right, int count) {
    long leftSum = 0;
    long rightSum = 0;
    long twiceMidSum = 0;
    long sideSum = 0;
    // Every seventh sample is enough for an estimate.
    for (int n = 2; n < count; n += 7) {
      long ofLeft = left[n] - 2 * left[n - 1] + left[n - 2];
      long ofRight = right[n] - 2 * right[n - 1] + right[n - 2];
      leftSum += Math.abs(ofLeft);
      rightSum += Math.abs(ofRight);
      twiceMidSum += Math.abs(ofLeft + ofRight);
      sideSum += Math.abs(ofLeft - ofRight);
    }
    // Bits grow with the logarithm of a size, so the smallest product wins. The floor stands for
    // the noise of rounding, which no channel gets below.
    double floor = count / 14.0;
    double[] products = {
      (leftSum + floor) * (rightSum + floor),
      (leftSum + floor) * (sideSum + floor),
      (sideSum + floor) * (rightSum + floor),
      (twiceMidSum / 2.0 + floor) * (sideSum + floor)
    };
    int best = 0;
    for (int pair = 1; pair < products.length; pair++) {
      best = products[pair] < products[best] ? pair : best;
    }
    return List.of(INDEPENDENT, LEFT_SIDE, SIDE_RIGHT, MID_SIDE).get(best);
  }

  /** Turns left and right into the two subframes, in place. */
  void encode(long[] first, long[] second, int count) {
    if (this == MID_SIDE) {
      for (int n = 0; n < count; n++) {
        long side = first[n] - second[n];
        first[n] = second[n] + (side >> 1);
        second[n] = side;
      }
    } else if (this != INDEPENDENT) {
      subtract(first, second, this == LEFT_SIDE ? second : first, count);
    }
  }

  /** Turns the two subframes into left and right, in place. */
  void decode(long[] first, long[] second, int count) {
    if (this == MID_SIDE) {
      for (int n = 0; n < count; n++) {
        long right = first[n] - (second[n] >> 1);
        first[n] = right + second[n];
        second[n] = right;
      }
    } else if (this == LEFT_SIDE) {
      subtract(first, second, second, count);
    } else if (this == SIDE_RIGHT) {
      for (int n = 0; n < count; n++) {
        first[n] += second[n];
      }
    }
  }

  private static void subtract(long[] first, long[] second, long[] difference, int count) {
    for (int n = 0; n < count; n++) {
      difference[n] = first[n] - second[n];
    }
  }
}
