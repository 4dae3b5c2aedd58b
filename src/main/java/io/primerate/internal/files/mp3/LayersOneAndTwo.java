package io.primerate.internal.files.mp3;

/**
 * Decodes layers 1 and 2, which store the values of the subbands directly. A frame first says how
 * many levels each subband is quantised to, then gives scale factors, and then the values.
 */
final class LayersOneAndTwo implements Layer {
  /** The numbers of levels that subbands choose from. Layer 1 has this first list for all. */
  private static final int[] FINEST = {
    0, 3, 7, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16_383, 32_767, 65_535
  };

  private static final int[] FINE = {
    0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 65_535
  };
  private static final int[] MEDIUM = {0, 3, 5, 7, 9, 15, 31, 65_535};
  private static final int[] COARSE = {0, 3, 5, 65_535};
  private static final int[] NARROW_FINE = {
    0, 3, 5, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16_383, 32_767
  };
  private static final int[] NARROW_MEDIUM = {0, 3, 5, 9, 15, 31, 63, 127};
  private static final int[] MPEG_2_FINE = {
    0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16_383
  };
  private static final int[] MPEG_2_COARSE = {0, 3, 5, 9};

  /** A scale factor holds for so many values: all of layer 1's, or a third of layer 2's. */
  private static final int SLOTS_A_FACTOR = 12;

  /** By a subband's pattern, whether each third of a frame has a factor of its own. */
  private static final boolean[][] NEW_FACTOR = {
    {true, true, true}, {true, false, true}, {true, false, false}, {true, true, false}
  };

  private static final float[] FACTORS = new float[64];

  static {
    // The last code is not defined, and stays silent.
    for (int code = 0; code < FACTORS.length - 1; code++) {
      FACTORS[code] = (float) StrictMath.pow(2, 1 - code / 3.0);
    }
  }

  private final Checksum checksum = new Checksum();

  /** By subband, and then by channel. */
  private final int[][] levels = new int[Synthesis.SUBBANDS][2];

  private final int[][] patterns = new int[Synthesis.SUBBANDS][2];
  private final float[][][] factors = new float[Synthesis.SUBBANDS][2][3];

  /** The values that were read last: one in layer 1, and three in layer 2. */
  private final float[] values = new float[3];

  @Override
  public boolean decode(MpegHeader header, byte[] frame, float[][][] slots) {
    Bits bits = new Bits(frame, header.bodyAt());
    int subbands = subbands(header);
    readLevels(bits, header, subbands);
    if (checksum.fails(header, frame, bits.position())) {
      return false;
    }
    readFactors(bits, header, subbands);
    int together = header.layer() == 1 ? 1 : 3;
    for (int slot = 0; slot < header.samples() / Synthesis.SUBBANDS; slot += together) {
      for (int subband = 0; subband < subbands; subband++) {
        for (int channel = 0; channel < header.channels(); channel++) {
          if (channel == 0 || subband < header.firstSharedSubband()) {
            readValues(bits, levels[subband][channel], together);
          }
          float factor = factors[subband][channel][slot / SLOTS_A_FACTOR];
          for (int i = 0; i < together; i++) {
            slots[channel][slot + i][subband] = values[i] * factor;
          }
        }
      }
    }
    return bits.position() <= Byte.SIZE * frame.length;
  }

  /** How many subbands are coded. */
  private static int subbands(MpegHeader header) {
    int bitRate = header.bitRate() / header.channels();
    if (header.layer() == 1) {
      return Synthesis.SUBBANDS;
    } else if (!header.isMpeg1()) {
      return 30;
    } else if (!header.isFreeFormat() && bitRate < 56_000) {
      return header.rate() == 32_000 ? 12 : 8;
    }
    return header.rate() != 48_000 && (header.isFreeFormat() || bitRate > 80_000) ? 30 : 27;
  }

  private static int[] choices(MpegHeader header, int subband, int subbands) {
    if (header.layer() == 1) {
      return FINEST;
    } else if (!header.isMpeg1()) {
      return subband < 4 ? MPEG_2_FINE : subband < 11 ? NARROW_MEDIUM : MPEG_2_COARSE;
    } else if (subbands <= 12) {
      return subband < 2 ? NARROW_FINE : NARROW_MEDIUM;
    }
    return subband < 3 ? FINEST : subband < 11 ? FINE : subband < 23 ? MEDIUM : COARSE;
  }

  /** Reads the levels, and in layer 2 the patterns of the scale factors. */
  private void readLevels(Bits bits, MpegHeader header, int subbands) {
    for (int subband = 0; subband < subbands; subband++) {
      int[] choices = choices(header, subband, subbands);
      for (int channel = 0; channel < header.channels(); channel++) {
        levels[subband][channel] =
            channel == 0 || subband < header.firstSharedSubband()
                ? choices[bits.take(Integer.numberOfTrailingZeros(choices.length))]
                : levels[subband][0];
      }
    }
    for (int subband = 0; header.layer() == 2 && subband < subbands; subband++) {
      for (int channel = 0; channel < header.channels(); channel++) {
        patterns[subband][channel] = levels[subband][channel] == 0 ? 0 : bits.take(2);
      }
    }
  }

  private void readFactors(Bits bits, MpegHeader header, int subbands) {
    int parts = header.samples() / Synthesis.SUBBANDS / SLOTS_A_FACTOR;
    for (int subband = 0; subband < subbands; subband++) {
      for (int channel = 0; channel < header.channels(); channel++) {
        float[] own = factors[subband][channel];
        for (int part = 0; levels[subband][channel] != 0 && part < parts; part++) {
          boolean isNew = NEW_FACTOR[patterns[subband][channel]][part];
          own[part] = isNew ? FACTORS[bits.take(6)] : own[part - 1];
        }
      }
    }
  }

  private void readValues(Bits bits, int levels, int count) {
    // With few levels, three values are the digits of one number, which saves bits.
    boolean grouped = count == 3 && (levels == 3 || levels == 5 || levels == 9);
    int digits = grouped ? bits.take(bitsOf(levels * levels * levels)) : 0;
    for (int i = 0; i < count; i++) {
      int level = grouped ? digits % levels : bits.take(bitsOf(levels));
      digits = grouped ? digits / levels : 0;
      values[i] = levels == 0 ? 0 : (2 * level + 1 - levels) / (float) levels;
    }
  }

  private static int bitsOf(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }
}
