package io.primerate.internal.files.mp3;

import java.util.Arrays;

/** Reads the scale factors of layer 3. They come in four groups, each with its number of bits. */
final class ScaleFactors {
  /** In MPEG-1, the bits of the lower two groups and of the upper two, by a granule's code. */
  private static final int[] LOWER_BITS = {0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4};

  private static final int[] UPPER_BITS = {0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3};

  /** The bands of each group, for long, short and mixed blocks. */
  private static final int[][] MPEG_1_GROUPS = {{6, 5, 5, 5}, {9, 9, 6, 12}, {8, 9, 6, 12}};

  /**
   * A range of codes in MPEG-2. Counted from the first, a code has a digit for each group, which is
   * its number of bits.
   *
   * @param bases of the four digits
   * @param groups as in {@link #MPEG_1_GROUPS}
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Codes(int first, int[] bases, int[][] groups) {}

  private static final Codes[] ORDINARY = {
    new Codes(0, new int[] {5, 5, 4, 4}, new int[][] {{6, 5, 5, 5}, {9, 9, 9, 9}, {6, 9, 9, 9}}),
    new Codes(
        400, new int[] {5, 5, 4, 1}, new int[][] {{6, 5, 7, 3}, {9, 9, 12, 6}, {6, 9, 12, 6}}),
    new Codes(500, new int[] {4, 3, 1, 1}, new int[][] {{11, 10}, {18, 18}, {15, 18}})
  };

  /** For the right channel of intensity stereo, whose code has another use for its lowest bit. */
  private static final Codes[] INTENSITY = {
    new Codes(0, new int[] {5, 6, 6, 1}, new int[][] {{7, 7, 7}, {12, 12, 12}, {6, 15, 12}}),
    new Codes(
        180, new int[] {4, 4, 4, 1}, new int[][] {{6, 6, 6, 3}, {12, 9, 9, 6}, {6, 12, 9, 6}}),
    new Codes(244, new int[] {4, 3, 1, 1}, new int[][] {{8, 8, 5}, {15, 12, 9}, {6, 18, 9}})
  };

  private ScaleFactors() {}

  /**
   * Reads the factors of MPEG-1.
   *
   * @param kept a bit for each group that stays as it was in the granule before, highest bit first
   */
  static void readMpeg1(Bits bits, Granule granule, int kept, int[] factors) {
    int lower = LOWER_BITS[granule.compression];
    int upper = UPPER_BITS[granule.compression];
    int[] widths = {lower, lower, upper, upper};
    int[] groups = MPEG_1_GROUPS[granule.kind.index];
    read(bits, groups, widths, granule.kind == Bands.Kind.LONG ? kept : 0, factors);
  }

  static void readMpeg2(Bits bits, Granule granule, boolean intensity, int[] factors) {
    int code = intensity ? granule.compression >> 1 : granule.compression;
    Codes[] ranges = intensity ? INTENSITY : ORDINARY;
    Codes range = ranges[code < ranges[1].first ? 0 : code < ranges[2].first ? 1 : 2];
    int[] widths = new int[range.bases.length];
    int digits = code - range.first;
    for (int group = widths.length - 1; group >= 0; group--) {
      widths[group] = digits % range.bases[group];
      digits /= range.bases[group];
    }
    read(bits, range.groups[granule.kind.index], widths, 0, factors);
  }

  private static void read(Bits bits, int[] groups, int[] widths, int kept, int[] factors) {
    int band = 0;
    for (int group = 0; group < groups.length; group++) {
      for (int end = band + groups[group]; band < end; band++) {
        if ((kept & (8 >> group)) == 0) {
          factors[band] = bits.take(widths[group]);
        }
      }
    }
    // The highest bands have no factor.
    Arrays.fill(factors, band, factors.length, 0);
  }
}
