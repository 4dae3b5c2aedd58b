package io.primerate.internal.files.mp3;

import java.util.Arrays;

/**
 * How layer 3 divides a spectrum into bands, each with a scale factor, in the order of the
 * bitstream. A long block has one spectrum. A short block has three, called windows, whose bands
 * take turns. A mixed block is long at the lowest frequencies and short above them.
 */
final class Bands {
  /** The frequency lines of a granule. */
  static final int LINES = 576;

  static final int WINDOWS = 3;
  static final int MOST = 39;

  /** The ways to divide a spectrum. */
  enum Kind {
    LONG(0),
    SHORT(1),
    MIXED(2);

    /** Its place in tables that have an entry for each kind. */
    final int index;

    Kind(int index) {
      this.index = index;
    }
  }

  /** The first short band that a mixed block has. */
  private static final int MIXED_FROM = 3;

  /** The widths for 44.1, 48, 32, 22.05, 24 and 8 kHz, and then for 16, 12 and 11.025 kHz. */
  private static final int[][] LONG_WIDTHS = {
    {4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158},
    {4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192},
    {4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26},
    {6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54},
    {6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36},
    {12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2},
    {6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54}
  };

  private static final int[][] SHORT_WIDTHS = {
    {4, 4, 4, 4, 6, 8, 10, 12, 14, 18, 22, 30, 56},
    {4, 4, 4, 4, 6, 6, 10, 12, 14, 16, 20, 26, 66},
    {4, 4, 4, 4, 6, 8, 12, 16, 20, 26, 34, 42, 12},
    {4, 4, 4, 6, 6, 8, 10, 14, 18, 26, 32, 42, 18},
    {4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 32, 44, 12},
    {8, 8, 8, 12, 16, 20, 24, 28, 36, 2, 2, 2, 26},
    {4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 30, 40, 18}
  };

  private final int[] starts;
  private final int longBands;

  Bands(MpegHeader header, Kind kind) {
    int row =
        switch (header.rate()) {
          case 44_100 -> 0;
          case 48_000 -> 1;
          case 32_000 -> 2;
          case 22_050 -> 3;
          case 24_000 -> 4;
          case 8_000 -> 5;
          default -> 6;
        };
    longBands =
        switch (kind) {
          case LONG -> LONG_WIDTHS[row].length;
          case SHORT -> 0;
          case MIXED -> header.isMpeg1() ? 8 : 6;
        };
    int skipped = kind == Kind.MIXED ? MIXED_FROM : 0;
    int[] edges = new int[MOST + 1];
    int band = 0;
    for (; edges[band] < LINES; band++) {
      int width =
          band < longBands
              ? LONG_WIDTHS[row][band]
              : SHORT_WIDTHS[row][skipped + (band - longBands) / WINDOWS];
      edges[band + 1] = edges[band] + width;
    }
    starts = Arrays.copyOf(edges, band + 1);
  }

  int count() {
    return starts.length - 1;
  }

  /** How many of the bands are long. They come first. */
  int longBands() {
    return longBands;
  }

  /** The first line of a band, or the end of the spectrum if there is no such band. */
  int start(int band) {
    return starts[Math.min(band, count())];
  }

  /** The window that a short band belongs to. */
  int window(int band) {
    return (band - longBands) % WINDOWS;
  }
}
