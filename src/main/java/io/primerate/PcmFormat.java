package io.primerate;

import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleEncoding;
import io.primerate.internal.engine.plan.Limits;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link ByteResampler} finds samples in bytes: interleaved, and little-endian unless that is
 * changed. Immutable.
 */
public final class PcmFormat {
  /** How a sample is coded. */
  public enum Encoding {
    /** Two's complement, of 1 to 32 bits. */
    SIGNED(SampleEncoding.SIGNED),
    /** Integers of 1 to 32 bits with silence in the middle of their range. */
    UNSIGNED(SampleEncoding.UNSIGNED),
    /** IEEE floating point of 32 or 64 bits, with 1 as full scale. */
    FLOAT(SampleEncoding.FLOAT),
    /** G.711 mu-law, of 8 bits. */
    ULAW(SampleEncoding.ULAW),
    /** G.711 A-law, of 8 bits. */
    ALAW(SampleEncoding.ALAW);

    private final SampleEncoding inEngine;

    Encoding(SampleEncoding inEngine) {
      this.inEngine = inEngine;
    }
  }

  private final double rate;
  private final int channels;
  private final Encoding encoding;
  private final int bits;
  private final int sampleBytes;
  private final ByteOrder order;

  private PcmFormat(
      double rate, int channels, Encoding encoding, int bits, int sampleBytes, ByteOrder order) {
    this.rate = rate;
    this.channels = channels;
    this.encoding = encoding;
    this.bits = bits;
    this.sampleBytes = sampleBytes;
    this.order = Objects.requireNonNull(order);
  }

  /**
   * {@return a little-endian format whose samples take no more bytes than they need}
   *
   * @throws IllegalArgumentException if the encoding has no such width, or a limit is passed
   */
  public static PcmFormat of(double rate, int channels, Encoding encoding, int bits) {
    Limits.requireRate("sample rate", rate);
    Limits.requireChannels(channels);
    if (encoding == Encoding.FLOAT) {
      requireBits(bits == Float.SIZE || bits == Double.SIZE, "float", "32 or 64", bits);
    } else if (isInteger(Objects.requireNonNull(encoding))) {
      requireBits(bits >= 1 && bits <= Integer.SIZE, "integer", "from 1 to 32", bits);
    } else {
      requireBits(bits == Byte.SIZE, "mu-law and A-law", "8", bits);
    }
    return new PcmFormat(rate, channels, encoding, bits, leastBytes(bits), ByteOrder.LITTLE_ENDIAN);
  }

  /** {@return the same for a whole rate} This is for languages that do not widen ints. */
  public static PcmFormat of(int rate, int channels, Encoding encoding, int bits) {
    return of((double) rate, channels, encoding, bits);
  }

  /** {@return this format with another byte order} The order of a buffer is never looked at. */
  public PcmFormat withOrder(ByteOrder order) {
    return new PcmFormat(rate, channels, encoding, bits, sampleBytes, order);
  }

  /**
   * {@return this format with larger frames} An integer that is narrower than its share of the
   * frame fills the top of that, as in WAV.
   *
   * @throws IllegalArgumentException unless each channel gets a whole number of bytes that fits it
   */
  public PcmFormat withFrameSize(int frameSize) {
    int bytes = frameSize / channels;
    int most = isInteger(encoding) ? Integer.BYTES : leastBytes(bits);
    if (bytes < leastBytes(bits) || bytes > most || frameSize % channels != 0) {
      throw Limits.refusal(
          "a frame size of %s bytes does not fit %s channels of %s bits",
          frameSize, channels, bits);
    }
    return new PcmFormat(rate, channels, encoding, bits, bytes, order);
  }

  private static int leastBytes(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  private static boolean isInteger(Encoding encoding) {
    return encoding == Encoding.SIGNED || encoding == Encoding.UNSIGNED;
  }

  private static void requireBits(boolean valid, String kind, String choices, int bits) {
    if (!valid) {
      throw new IllegalArgumentException(kind + " samples have " + choices + " bits, not " + bits);
    }
  }

  /** {@return frames a second} */
  public double rate() {
    return rate;
  }

  /** {@return the samples in a frame} */
  public int channels() {
    return channels;
  }

  /** {@return how a sample is coded} */
  public Encoding encoding() {
    return encoding;
  }

  /** {@return the bits of a sample that carry the signal} */
  public int bits() {
    return bits;
  }

  /** {@return the bytes of a frame} */
  public int frameSize() {
    return sampleBytes * channels;
  }

  /** {@return the order of a sample's bytes} */
  public ByteOrder order() {
    return order;
  }

  FrameLayout layout() {
    return new FrameLayout(
        encoding.inEngine, bits, sampleBytes, order.equals(ByteOrder.BIG_ENDIAN), channels);
  }

  @Override
  @SuppressWarnings("exports") // users need not have the annotation
  public boolean equals(@Nullable Object other) {
    return other instanceof PcmFormat format && toString().equals(format.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    String samples = channels + " x " + bits + " bits " + encoding;
    return rate + " Hz, " + samples + " in " + frameSize() + " bytes, " + order;
  }
}
