package io.primerate.internal.files.mp3;

/**
 * Turns the two spectra of layer 3's joint stereo into left and right. They may be the middle and
 * the side. With intensity stereo, the bands above the second spectrum's last value are one signal,
 * and the second channel's scale factors give its position between the speakers.
 */
final class JointStereo {
  private static final float HALF_POWER = (float) Math.sqrt(0.5);

  /** The position which says that a band is not in intensity stereo, as mpg123 reads it. */
  private static final int NO_POSITION = 7;

  /** In MPEG-1, the left channel's share at each position. The right channel gets the rest. */
  private static final float[] LEFT_SHARES = new float[NO_POSITION];

  /** In MPEG-2, the gain of the quieter side, in steps of a fourth root of 2. */
  private static final float[] QUIETER_SIDE = new float[33];

  static {
    for (int position = 0; position < LEFT_SHARES.length; position++) {
      double ratio = StrictMath.tan(position * Math.PI / 12);
      LEFT_SHARES[position] = (float) (ratio / (1 + ratio));
    }
    for (int steps = 0; steps < QUIETER_SIDE.length; steps++) {
      QUIETER_SIDE[steps] = (float) StrictMath.pow(2, -steps / 4.0);
    }
  }

  private JointStereo() {}

  /** Works in place. The granule and the positions are those of the second channel. */
  static void separate(MpegHeader header, Granule granule, int[] positions, float[][] lines) {
    Bands bands = granule.bands;
    // Whether the second spectrum has a value from this band up: in each window, and in any.
    boolean[] windowInUse = new boolean[Bands.WINDOWS];
    boolean inUse = false;
    for (int band = bands.count() - 1; band >= 0; band--) {
      int from = bands.start(band);
      int to = bands.start(band + 1);
      boolean isLong = band < bands.longBands();
      boolean separate = !header.hasIntensityStereo() || !isSilent(lines[1], from, to);
      inUse |= separate;
      if (!isLong) {
        windowInUse[bands.window(band)] |= separate;
      }
      // The highest band has no scale factor, and takes the position of the one below it.
      int stride = isLong ? 1 : Bands.WINDOWS;
      int position = positions[band + stride < bands.count() ? band : band - stride];
      boolean shared = !(isLong ? inUse : windowInUse[bands.window(band)]);
      if (shared && (header.isMpeg1() ? position < NO_POSITION : position != NO_POSITION)) {
        place(header, granule, position, lines, from, to);
      } else if (header.hasMiddleAndSide()) {
        fromMiddleAndSide(lines[0], lines[1], from, to);
      }
    }
  }

  private static boolean isSilent(float[] lines, int from, int to) {
    for (int line = from; line < to; line++) {
      if (lines[line] != 0) {
        return false;
      }
    }
    return true;
  }

  private static void place(
      MpegHeader header, Granule granule, int position, float[][] lines, int from, int to) {
    float left;
    float right;
    if (header.isMpeg1()) {
      left = LEFT_SHARES[position];
      right = 1 - left;
    } else {
      float quieter = QUIETER_SIDE[((position + 1) / 2) << (granule.compression & 1)];
      left = position % 2 == 1 ? quieter : 1;
      right = position % 2 == 1 ? 1 : quieter;
    }
    for (int line = from; line < to; line++) {
      lines[1][line] = lines[0][line] * right;
      lines[0][line] *= left;
    }
  }

  private static void fromMiddleAndSide(float[] first, float[] second, int from, int to) {
    for (int line = from; line < to; line++) {
      float middle = first[line];
      first[line] = (middle + second[line]) * HALF_POWER;
      second[line] = (middle - second[line]) * HALF_POWER;
    }
  }
}
