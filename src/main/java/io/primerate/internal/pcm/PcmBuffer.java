package io.primerate.internal.pcm;

import io.primerate.internal.pcm.Layout.Coding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import org.tritonus.share.sampled.TConversionTool;

/** An array of bytes in some layout, whose start is read and written as samples. */
public final class PcmBuffer {
  private static final double INT_SCALE = 0x1p31;

  private final Layout layout;
  private final byte[] bytes;
  private final ShortBuffer shorts;
  private final FloatBuffer floats;
  private final DoubleBuffer doubles;

  /** Room for so many frames. */
  public PcmBuffer(Layout layout, int frames) {
    this.layout = layout;
    bytes = new byte[frames * layout.frameSize()];
    ByteBuffer view =
        ByteBuffer.wrap(bytes)
            .order(layout.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    shorts = view.asShortBuffer();
    floats = view.asFloatBuffer();
    doubles = view.asDoubleBuffer();
  }

  /** The bytes themselves. */
  public byte[] bytes() {
    return bytes;
  }

  /** For a layout that {@linkplain Layout#holdsShorts holds shorts}. */
  public void decode(short[] samples, int count) {
    if (!layout.isCompanded()) {
      shorts.get(0, samples, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      samples[i] = expand(bytes[i]);
    }
  }

  /** For a layout that {@linkplain Layout#holdsFloats holds floats}. */
  public void decode(float[] samples, int count) {
    floats.get(0, samples, 0, count);
  }

  /** For any layout. Full scale is 1, and what is not finite becomes silence. */
  public void decode(double[] samples, int count) {
    if (layout.coding() == Coding.FLOAT) {
      boolean single = layout.holdsFloats();
      for (int i = 0; i < count; i++) {
        double sample = single ? floats.get(i) : doubles.get(i);
        samples[i] = Double.isFinite(sample) ? sample : 0;
      }
    } else if (layout.holdsShorts()) {
      boolean companded = layout.isCompanded();
      for (int i = 0; i < count; i++) {
        samples[i] = (companded ? expand(bytes[i]) : shorts.get(i)) * 0x1p-15;
      }
    } else {
      decodeIntegers(samples, count);
    }
  }

  private void decodeIntegers(double[] samples, int count) {
    int width = layout.bytes();
    int step = layout.bigEndian() ? -1 : 1;
    int lowest = layout.bigEndian() ? width - 1 : 0;
    int signFlip = signFlip();
    for (int i = 0; i < count; i++) {
      int word = 0;
      for (int k = 0; k < width; k++) {
        word = word >>> Byte.SIZE | bytes[i * width + lowest + k * step] << 24;
      }
      samples[i] = (word ^ signFlip) * (1 / INT_SCALE);
    }
  }

  /** For a layout that {@linkplain Layout#holdsShorts holds shorts}. */
  public void encode(short[] samples, int count) {
    if (!layout.isCompanded()) {
      shorts.put(0, samples, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      bytes[i] = compress(samples[i]);
    }
  }

  /** For a layout that {@linkplain Layout#holdsFloats holds floats}. */
  public void encode(float[] samples, int count) {
    floats.put(0, samples, 0, count);
  }

  /** For any layout. Unless it is float, the samples have been through a {@link Quantizer}. */
  public void encode(double[] samples, int count) {
    if (layout.holdsFloats()) {
      for (int i = 0; i < count; i++) {
        floats.put(i, (float) samples[i]);
      }
    } else if (layout.coding() == Coding.FLOAT) {
      doubles.put(0, samples, 0, count);
    } else if (layout.isCompanded()) {
      for (int i = 0; i < count; i++) {
        bytes[i] = compress((short) (samples[i] * 0x1p15));
      }
    } else {
      encodeIntegers(samples, count);
    }
  }

  private void encodeIntegers(double[] samples, int count) {
    int width = layout.bytes();
    int step = layout.bigEndian() ? 1 : -1;
    int highest = layout.bigEndian() ? 0 : width - 1;
    int signFlip = signFlip();
    for (int i = 0; i < count; i++) {
      int word = (int) (samples[i] * INT_SCALE) ^ signFlip;
      for (int k = 0; k < width; k++) {
        bytes[i * width + highest + k * step] = (byte) (word >>> 24);
        word <<= Byte.SIZE;
      }
    }
  }

  private int signFlip() {
    return layout.coding() == Coding.UNSIGNED ? Integer.MIN_VALUE : 0;
  }

  private short expand(byte code) {
    return layout.coding() == Coding.ULAW
        ? TConversionTool.ulaw2linear(code)
        : TConversionTool.alaw2linear(code);
  }

  private byte compress(short sample) {
    if (layout.coding() == Coding.ULAW) {
      return TConversionTool.linear2ulaw(sample);
    }
    // The library turns -7 to -1 into -248. Their right code is that of -8.
    return TConversionTool.linear2alaw(sample < 0 ? (short) Math.min(sample, -8) : sample);
  }
}
