package io.primerate.internal.pcm;

import org.jspecify.annotations.Nullable;
import org.tritonus.share.sampled.TConversionTool;

/** Mu-law or A-law, by tables that are filled from tritonus-share when the law is first used. */
final class G711 extends Decoder<byte[]> {
  private static final int CODES = 256;

  /** Both laws look at the sign and the magnitude, and ignore its lowest two bits. */
  private static final int IGNORED_BITS = 2;

  private static final int MAGNITUDES = (1 << (Short.SIZE - 1 - IGNORED_BITS)) + 1;

  private static final G711 MU_LAW = new G711(true);
  private static final G711 A_LAW = new G711(false);

  private final boolean muLaw;
  private final float[] expanded = new float[CODES];
  private volatile byte @Nullable [] compressed;

  private G711(boolean muLaw) {
    this.muLaw = muLaw;
    for (int code = 0; code < CODES; code++) {
      short linear =
          muLaw
              ? TConversionTool.ulaw2linear((byte) code)
              : TConversionTool.alaw2linear((byte) code);
      expanded[code] = linear * 0x1p-15f;
    }
  }

  static G711 of(Layout.Coding coding) {
    return coding == Layout.Coding.ULAW ? MU_LAW : A_LAW;
  }

  @Override
  void read(byte[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = expanded[from[k] & 0xFF];
    }
  }

  @Override
  void read(byte[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = expanded[from[k] & 0xFF];
    }
  }

  void compress(short[] samples, byte[] codes, int at, int count) {
    byte[] table = compressionTable();
    for (int i = 0; i < count; i++) {
      codes[at + i] = table[index(samples[i])];
    }
  }

  /** Dividing towards zero groups samples by magnitude. Negative ones get entries of their own. */
  private static int index(int sample) {
    return MAGNITUDES + ((sample - (sample >>> (Integer.SIZE - 1))) >> IGNORED_BITS);
  }

  private byte[] compressionTable() {
    byte[] table = compressed;
    if (table == null) {
      table = new byte[2 * MAGNITUDES];
      for (int magnitude = 0; magnitude <= -Short.MIN_VALUE; magnitude += 1 << IGNORED_BITS) {
        int positive = Math.min(magnitude, Short.MAX_VALUE);
        int negative = -Math.max(magnitude, 1);
        table[index(positive)] = compress(positive);
        table[index(negative)] = compress(negative);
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
