package io.primerate.internal.files.mp3;

import java.util.Arrays;

/** Turns one channel's spectra of layer 3 into 18 values of each subband. */
final class InverseMdct {
  /** The lines of a subband, and the values that it gets from them. */
  static final int LONG = 18;

  private static final int SHORT = LONG / Bands.WINDOWS;

  /** The subbands that a mixed block transforms as long ones. */
  private static final int MIXED_SUBBANDS = 2;

  /** The standard's tangents of the rotations that cancel aliasing between two subbands. */
  private static final double[] TANGENTS = {
    -0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037
  };

  private static final float[] COSINES = new float[TANGENTS.length];
  private static final float[] SINES = new float[TANGENTS.length];
  private static final float[][] LONG_BASIS = basis(LONG);
  private static final float[][] SHORT_BASIS = basis(SHORT);

  /** By block type. */
  private static final float[][] WINDOWS = new float[4][2 * LONG];

  static {
    for (int i = 0; i < TANGENTS.length; i++) {
      COSINES[i] = (float) (1 / StrictMath.hypot(1, TANGENTS[i]));
      SINES[i] = (float) (TANGENTS[i] / StrictMath.hypot(1, TANGENTS[i]));
    }
    for (int i = 0; i < 2 * LONG; i++) {
      WINDOWS[0][i] = sineWindow(i, LONG);
      // Type 1 rises like a long window and falls like a short one, and type 3 is its mirror.
      WINDOWS[1][i] = i < LONG ? WINDOWS[0][i] : i < LONG + SHORT ? 1 : sineWindow(i - LONG, SHORT);
      WINDOWS[Granule.SHORT_BLOCK][i] = sineWindow(i, SHORT);
      WINDOWS[3][2 * LONG - 1 - i] = WINDOWS[1][i];
    }
  }

  /** For each subband, the second half of its latest block, which the next one overlaps. */
  private final float[][] overlaps = new float[Synthesis.SUBBANDS][LONG];

  private final float[] block = new float[2 * LONG];
  private final float[] sums = new float[LONG];
  private final float[] unsorted = new float[Bands.LINES];

  private static float sineWindow(int at, int size) {
    return at < 2 * size ? (float) StrictMath.sin(Math.PI * (at + 0.5) / (2 * size)) : 0;
  }

  /** The matrix of a DCT-IV. */
  private static float[][] basis(int size) {
    float[][] rows = new float[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        rows[row][column] = (float) StrictMath.cos(Math.PI * (row + 0.5) * (column + 0.5) / size);
      }
    }
    return rows;
  }

  /** Writes to 18 slots from the given one, each of which has a value for every subband. */
  void run(Granule granule, float[] lines, float[][] slots, int firstSlot) {
    int longSubbands =
        switch (granule.kind) {
          case LONG -> Synthesis.SUBBANDS;
          case MIXED -> MIXED_SUBBANDS;
          case SHORT -> 0;
        };
    interleaveWindows(granule.bands, lines);
    cancelAliasing(lines, longSubbands);
    int used = Bands.LINES;
    while (used > 0 && lines[used - 1] == 0) {
      used--;
    }
    float[] longWindow = WINDOWS[granule.kind == Bands.Kind.LONG ? granule.blockType : 0];
    for (int subband = 0; subband < Synthesis.SUBBANDS; subband++) {
      int first = subband * LONG;
      Arrays.fill(block, 0);
      if (first < used && subband < longSubbands) {
        addTransform(lines, first, 1, LONG_BASIS, longWindow, 0);
      } else if (first < used) {
        for (int window = 0; window < Bands.WINDOWS; window++) {
          float[] shape = WINDOWS[Granule.SHORT_BLOCK];
          addTransform(
              lines, first + window, Bands.WINDOWS, SHORT_BASIS, shape, SHORT * (window + 1));
        }
      }
      overlap(subband, slots, firstSlot);
    }
  }

  /** Sorts the short bands by frequency, with the three windows of each line side by side. */
  private void interleaveWindows(Bands bands, float[] lines) {
    for (int band = bands.longBands(); band < bands.count(); band += Bands.WINDOWS) {
      int start = bands.start(band);
      int width = bands.start(band + 1) - start;
      System.arraycopy(lines, start, unsorted, 0, Bands.WINDOWS * width);
      for (int i = 0; i < Bands.WINDOWS * width; i++) {
        lines[start + i] = unsorted[i % Bands.WINDOWS * width + i / Bands.WINDOWS];
      }
    }
  }

  private static void cancelAliasing(float[] lines, int subbands) {
    for (int edge = LONG; edge < subbands * LONG; edge += LONG) {
      for (int i = 0; i < COSINES.length; i++) {
        float below = lines[edge - 1 - i];
        float above = lines[edge + i];
        lines[edge - 1 - i] = below * COSINES[i] - above * SINES[i];
        lines[edge + i] = above * COSINES[i] + below * SINES[i];
      }
    }
  }

  /** Adds one windowed transform to the block. It is a DCT-IV, unfolded to twice its length. */
  private void addTransform(
      float[] lines, int first, int step, float[][] basis, float[] window, int at) {
    int size = basis.length;
    Arrays.fill(sums, 0);
    for (int line = 0; line < size; line += 3) {
      float a = lines[first + line * step];
      float b = lines[first + (line + 1) * step];
      float c = lines[first + (line + 2) * step];
      for (int i = 0; i < size; i++) {
        sums[i] += a * basis[line][i] + b * basis[line + 1][i] + c * basis[line + 2][i];
      }
    }
    int half = size / 2;
    for (int i = 0; i < half; i++) {
      block[at + i] += window[i] * sums[half + i];
      block[at + size - 1 - i] -= window[size - 1 - i] * sums[half + i];
      block[at + size + i] -= window[size + i] * sums[half - 1 - i];
      block[at + 2 * size - 1 - i] -= window[2 * size - 1 - i] * sums[half - 1 - i];
    }
  }

  private void overlap(int subband, float[][] slots, int firstSlot) {
    float[] earlier = overlaps[subband];
    for (int i = 0; i < LONG; i++) {
      // The filter bank mirrors every second subband, which the changing sign undoes.
      float value = earlier[i] + block[i];
      slots[firstSlot + i][subband] = (subband & i & 1) == 0 ? value : -value;
    }
    System.arraycopy(block, LONG, earlier, 0, LONG);
  }
}
