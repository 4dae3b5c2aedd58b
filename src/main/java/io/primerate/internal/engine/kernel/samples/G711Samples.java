package io.primerate.internal.engine.kernel.samples;

import org.jspecify.annotations.Nullable;
import org.tritonus.share.sampled.TConversionTool;

/** Mu-law or A-law, by tables that are filled from tritonus-share when the law is first used. */
final class G711Samples extends SampleFormat<byte[]> {
  private static final int CODES = 256;

  /** Both laws look at the sign and the magnitude, and ignore its lowest two bits. */
  private static final int IGNORED_BITS = 2;

  /** A power of two with room for all groups, since a masked index needs no check. */
  private static final int ENTRIES = 1 << (Short.SIZE - IGNORED_BITS + 1);

  private static final G711Samples MU_LAW = new G711Samples(true);
  private static final G711Samples A_LAW = new G711Samples(false);

  private final boolean muLaw;
  private final float[] expanded = new float[CODES];
  private volatile byte @Nullable [] compressed;

  private G711Samples(boolean muLaw) {
    this.muLaw = muLaw;
    for (int code = 0; code < CODES; code++) {
      short linear =
          muLaw
              ? TConversionTool.ulaw2linear((byte) code)
              : TConversionTool.alaw2linear((byte) code);
      expanded[code] = linear * 0x1p-15f;
    }
  }

  /** Mu-law, or else A-law. */
  static SampleFormat<byte[]> of(boolean muLaw) {
    return muLaw ? MU_LAW : A_LAW;
  }

  /** Both laws compress samples that were first rounded to shorts. */
  @Override
  public int bits() {
    return Short.SIZE;
  }

  @Override
  void toFloats(byte[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = expanded[from[k] & 0xFF];
    }
  }

  @Override
  void toDoubles(byte[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = expanded[from[k] & 0xFF];
    }
  }

  /** Rounds as {@link ShortSamples} does, and likewise writes a block again if any sample clips. */
  @Override
  int fromFloats(float[] from, int fromAt, byte[] to, int at, int stride, int count) {
    byte[] table = compressionTable();
    int offsets = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      int step =
          Float.floatToRawIntBits(from[i] + ShortSamples.ROUNDER) - ShortSamples.ROUNDER_BITS;
      offsets |= step - Short.MIN_VALUE;
      to[k] = table[group(step) & (table.length - 1)];
    }
    int clipped = 0;
    for (int i = 0; offsets >>> Short.SIZE != 0 && i < count; i++) {
      clipped += put(from[fromAt + i], table, to, at + i * stride);
    }
    return clipped;
  }

  @Override
  int fromDoubles(double[] from, int fromAt, byte[] to, int at, int stride, int count) {
    byte[] table = compressionTable();
    int clipped = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      clipped += put(from[i], table, to, k);
    }
    return clipped;
  }

  private static int put(double sample, byte[] table, byte[] to, int at) {
    long step = Rounder.SHORTS.nearest(sample);
    boolean clips = Rounder.SHORTS.clips(step);
    to[at] = table[group((int) (clips ? Rounder.SHORTS.limit(sample) : step)) & (ENTRIES - 1)];
    return clips ? 1 : 0;
  }

  /** Dividing towards zero groups samples by magnitude. Negative ones get groups of their own. */
  private static int group(int sample) {
    return (sample + (sample >> (Integer.SIZE - 1))) >> IGNORED_BITS;
  }

  private byte[] compressionTable() {
    byte[] table = compressed;
    if (table == null) {
      table = new byte[ENTRIES];
      for (int magnitude = 0; magnitude <= -Short.MIN_VALUE; magnitude += 1 << IGNORED_BITS) {
        int positive = Math.min(magnitude, Short.MAX_VALUE);
        int negative = -Math.max(magnitude, 1);
        table[group(positive) & (ENTRIES - 1)] = compress(positive);
        table[group(negative) & (ENTRIES - 1)] = compress(negative);
      }
      compressed = table;
    }
    return table;
  }

  private byte compress(int sample) {
    if (muLaw) {
      return TConversionTool.linear2ulaw(sample);
    }
    // The library turns -7 to -1 into -248. Their right code is that of -8.
    return TConversionTool.linear2alaw((short) (sample < 0 ? Math.min(sample, -8) : sample));
  }
}
