package io.primerate.internal.files.mp3;

import java.util.Arrays;

/** One channel's share of 576 samples in layer 3: how its spectrum is coded, and that spectrum. */
final class Granule {
  /** The block type of three short transforms. Type 0 is a long one, and 1 and 3 lie between. */
  static final int SHORT_BLOCK = 2;

  /** What the encoder may add to the scale factors of the long bands. */
  private static final int[] PREEMPHASIS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0
  };

  /** For the tables from 16 on, the bits that follow a value of 15 and are added to it. */
  private static final int[] ESCAPE_BITS = {1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13};

  /** The global gain at which a value of 1 is full scale. Its steps are fourth roots of 2. */
  private static final int UNITY_GAIN = 210;

  private static final float[] FOURTH_ROOTS = new float[4];

  /** The commonest values, to the power of 4/3. */
  private static final float[] POWERS = new float[1024];

  static {
    for (int step = 0; step < FOURTH_ROOTS.length; step++) {
      FOURTH_ROOTS[step] = (float) StrictMath.pow(2, step / 4.0);
    }
    for (int value = 0; value < POWERS.length; value++) {
      POWERS[value] = power(value);
    }
  }

  /** The bits of the scale factors and the spectrum together. */
  final int length;

  /** The code that says how many bits the scale factors have. */
  final int compression;

  final int blockType;
  final Bands.Kind kind;
  final Bands bands;

  /** The lines that are coded in pairs. Those above them are -1, 0 or 1, and come in fours. */
  private final int pairedLines;

  private final int globalGain;

  /** The pairs lie in three regions, each with a Huffman table of its own. */
  private final int[] tables = new int[3];

  private final int[] regionEnds = {0, Bands.LINES, Bands.LINES};
  private final int[] windowGains = new int[Bands.WINDOWS];
  private final boolean preemphasis;
  private final int factorStep;
  private final int tableOfFours;
  private final boolean valid;

  /** Reads the side information. The bands are those of the frame's rate, by their kind. */
  Granule(Bits bits, MpegHeader header, int channel, Bands[] bandsByKind) {
    length = bits.take(12);
    pairedLines = 2 * bits.take(9);
    globalGain = bits.take(8);
    compression = bits.take(header.isMpeg1() ? 4 : 9);
    boolean switched = bits.flag();
    blockType = switched ? bits.take(2) : 0;
    boolean mixed = switched && bits.flag();
    kind = blockType != SHORT_BLOCK ? Bands.Kind.LONG : mixed ? Bands.Kind.MIXED : Bands.Kind.SHORT;
    bands = bandsByKind[kind.index];
    readRegions(bits, switched);
    preemphasis =
        header.isMpeg1()
            ? bits.flag()
            : compression >= 500 && !(channel == 1 && header.hasIntensityStereo());
    factorStep = bits.flag() ? 4 : 2;
    tableOfFours = 32 + bits.take(1);
    valid = pairedLines <= Bands.LINES && !(switched && blockType == 0);
  }

  private void readRegions(Bits bits, boolean switched) {
    for (int region = 0; region < (switched ? 2 : 3); region++) {
      tables[region] = bits.take(5);
    }
    if (switched) {
      for (int window = 0; window < Bands.WINDOWS; window++) {
        windowGains[window] = bits.take(3);
      }
      regionEnds[0] = bands.start(kind == Bands.Kind.SHORT ? 9 : Math.min(8, bands.longBands()));
    } else {
      int firstBands = bits.take(4) + 1;
      regionEnds[0] = bands.start(firstBands);
      regionEnds[1] = bands.start(firstBands + bits.take(3) + 1);
    }
  }

  boolean isValid() {
    return valid;
  }

  /**
   * Reads the spectrum, which is not scaled yet.
   *
   * @param end the position of the first bit after this granule
   * @return false if the bits run out before the pairs do
   */
  boolean readSpectrum(Bits bits, int end, float[] lines) {
    Arrays.fill(lines, 0);
    int line = 0;
    for (int region = 0; region < tables.length; region++) {
      HuffmanCode code = HuffmanCode.of(tables[region]);
      int escapeBits = tables[region] < 16 ? 0 : ESCAPE_BITS[tables[region] - 16];
      for (int last = Math.min(pairedLines, regionEnds[region]); line < last; line += 2) {
        int pair = code.take(bits);
        lines[line] = signed(bits, pair >> 4, escapeBits);
        lines[line + 1] = signed(bits, pair & 15, escapeBits);
      }
    }
    if (bits.position() > end) {
      return false;
    }
    HuffmanCode code = HuffmanCode.of(tableOfFours);
    while (line < Bands.LINES && bits.position() < end) {
      int four = code.take(bits);
      // Some encoders leave spare bits, which may start a code word that has no end.
      if (bits.position() + Integer.bitCount(four) > end) {
        break;
      }
      for (int bit = 3; bit >= 0 && line < Bands.LINES; bit--) {
        lines[line++] = signed(bits, four >> bit & 1, 0);
      }
    }
    return true;
  }

  private static float signed(Bits bits, int coded, int escapeBits) {
    if (coded == 0) {
      return 0;
    }
    int value = coded == 15 ? coded + bits.take(escapeBits) : coded;
    return (value < POWERS.length ? POWERS[value] : power(value)) * (1 - 2 * bits.take(1));
  }

  private static float power(int value) {
    return (float) (value * StrictMath.cbrt(value));
  }

  /** Brings each band to its level. */
  void scale(float[] lines, int[] factors) {
    for (int band = 0; band < bands.count(); band++) {
      int steps = globalGain - UNITY_GAIN - factorStep * factors[band];
      if (band >= bands.longBands()) {
        steps -= 8 * windowGains[bands.window(band)];
      } else if (preemphasis) {
        steps -= factorStep * PREEMPHASIS[band];
      }
      float gain = Math.scalb(FOURTH_ROOTS[steps & 3], steps >> 2);
      for (int line = bands.start(band), end = bands.start(band + 1); line < end; line++) {
        lines[line] *= gain;
      }
    }
  }
}
