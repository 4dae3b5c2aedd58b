package io.primerate.internal.files.wav;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Finds out from the samples what a header means by 24 bits in words of 32. Most writers fill the
 * top of the word, arecord fills its low end, and Cool Edit stores floats.
 */
final class WordSurvey {
  /** Where a word has its sample. */
  enum Packing {
    TOP,
    LOW_END,
    /** Floats whose full scale is that of 24 bits. */
    SCALED_FLOAT,
    /** Floats whose full scale is 1. */
    FLOAT
  }

  /** So many words other than zero are evidence enough. */
  private static final int ENOUGH_WORDS = 256;

  /** Audio in floats passes through this many octaves, and a square wave in integers does not. */
  private static final int OCTAVES = 3;

  private static final float SMALLEST_FLOAT = 0x1p-100f;
  private static final float LARGEST_FLOAT = 0x1p26f;

  /** Floats that have passed this cannot have a full scale of 1. */
  private static final float LARGEST_UNSCALED = 16;

  private long words;
  private int usedBits;
  private boolean signExtended = true;
  private boolean floats = true;
  private boolean wholeFloats = true;
  private float peak;
  private long octaves;

  /** Looks at more words, without moving the buffer's position. */
  void add(ByteBuffer bytes) {
    for (int at = bytes.position(); at + Integer.BYTES <= bytes.limit(); at += Integer.BYTES) {
      int word = bytes.getInt(at);
      if (word != 0) {
        words++;
        usedBits |= word;
        signExtended &= word << Byte.SIZE >> Byte.SIZE == word;
        float size = Math.abs(Float.intBitsToFloat(word));
        floats &= size == 0 || (size >= SMALLEST_FLOAT && size <= LARGEST_FLOAT);
        wholeFloats &= size == Math.rint(size);
        peak = Math.max(peak, size);
        octaves |= 1L << (Math.getExponent(size) & (Long.SIZE - 1));
      }
    }
  }

  /** The packing, or null while further words could still show another. */
  @Nullable Packing certain() {
    Packing likely = likely();
    boolean open =
        words < ENOUGH_WORDS || likely == Packing.FLOAT || (likely == Packing.TOP && fitsLowEnd());
    return open ? null : likely;
  }

  /** The packing that fits the words so far. In doubt it is the usual one, which cannot clip. */
  Packing likely() {
    boolean usesLowByte = (usedBits & 0xFF) != 0;
    if (fitsLowEnd()) {
      return usesLowByte ? Packing.LOW_END : Packing.TOP;
    } else if (floats && Long.bitCount(octaves) >= OCTAVES && (usesLowByte || wholeFloats)) {
      return peak > LARGEST_UNSCALED ? Packing.SCALED_FLOAT : Packing.FLOAT;
    }
    return Packing.TOP;
  }

  /** Whether the words are either very quiet at the top, or 16 bits widened to the low end. */
  boolean isAmbiguous() {
    return fitsLowEnd() && (usedBits & 0xFF) == 0 && (usedBits & 0xFF00) != 0;
  }

  /** Whether the top byte has only ever repeated the sign, or only ever been zero. */
  private boolean fitsLowEnd() {
    return signExtended || usedBits >>> 24 == 0;
  }
}
