package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.internal.container.Content;
import java.io.Serializable;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an output is to be. Whatever is not named stays as in the input, as far as the container has
 * it. Lossy and G.711 inputs count as 16 bits. Immutable.
 */
public final class Target implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int FLAC_BITS = 24;
  private static final int FLAC_CHANNELS = 8;
  private static final int FLAC_RATE = 655_350;

  /** How the samples are coded. */
  public enum Encoding {
    /** Integers, with or without a sign as the container has them. */
    INTEGER,
    /** Signed integers, or a refusal where the container has none of that width. */
    SIGNED,
    /** Unsigned integers, or a refusal where the container has none of that width. */
    UNSIGNED,
    /** Floating point of 32 or 64 bits. */
    FLOAT,
    /** G.711 mu-law. */
    ULAW,
    /** G.711 A-law. */
    ALAW
  }

  private final @Nullable FileType type;

  /** These three are 0 where they are not named. */
  private final float rate;

  private final int channels;
  private final int bits;
  private final @Nullable Encoding encoding;
  private final @Nullable Boolean bigEndian;

  private Target(
      @Nullable FileType type,
      float rate,
      int channels,
      int bits,
      @Nullable Encoding encoding,
      @Nullable Boolean bigEndian) {
    if (bits != 0 && !has(encoding == null ? encodingFor(bits) : encoding, bits)) {
      throw wrongWidth(bits);
    }
    this.type = type;
    this.rate = rate;
    this.channels = channels;
    this.bits = bits;
    this.encoding = encoding;
    this.bigEndian = bigEndian;
  }

  /** {@return a target that names nothing yet} */
  public static Target likeInput() {
    return new Target(null, 0, 0, 0, null, null);
  }

  /**
   * {@return this target in another container} Without one, the extension of the output's path
   * decides. Other outputs get the input's container, or WAV if that is compressed.
   */
  public Target withType(FileType type) {
    return new Target(Objects.requireNonNull(type), rate, channels, bits, encoding, bigEndian);
  }

  /** {@return this target at another rate} An input that already has it is not filtered. */
  public Target withRate(double hertz) {
    if (!((float) hertz > 0 && hertz <= Integer.MAX_VALUE)) {
      throw new IllegalArgumentException("a sample rate cannot be " + hertz + " Hz");
    }
    return new Target(type, (float) hertz, channels, bits, encoding, bigEndian);
  }

  /** {@return this target with other channels} A down-mix follows the input's speaker layout. */
  public Target withChannels(int channels) {
    if (channels < 1 || channels > Resampler.MAX_CHANNELS) {
      throw new IllegalArgumentException(
          "there must be from 1 to " + Resampler.MAX_CHANNELS + " channels, not " + channels);
    }
    return new Target(type, rate, channels, bits, encoding, bigEndian);
  }

  /** {@return this target with another width} One that the input's encoding lacks changes that. */
  public Target withBits(int bits) {
    if (bits == 0) {
      throw wrongWidth(bits);
    }
    return new Target(type, rate, channels, bits, encoding, bigEndian);
  }

  /** {@return this target in another encoding} */
  public Target withEncoding(Encoding encoding) {
    return new Target(type, rate, channels, bits, Objects.requireNonNull(encoding), bigEndian);
  }

  /**
   * {@return this target with a byte order, for raw output} It is little-endian by default, or that
   * of a raw input.
   */
  public Target withOrder(ByteOrder order) {
    return new Target(type, rate, channels, bits, encoding, order.equals(ByteOrder.BIG_ENDIAN));
  }

  private static IllegalArgumentException wrongWidth(int bits) {
    return new IllegalArgumentException(
        "samples cannot have "
            + bits
            + " bits: integers have 8 to 32, float 32 or 64, and G.711 8");
  }

  private static boolean isG711(Encoding coding) {
    return coding == Encoding.ULAW || coding == Encoding.ALAW;
  }

  private static boolean has(Encoding coding, int width) {
    if (coding == Encoding.FLOAT) {
      return width == Float.SIZE || width == Double.SIZE;
    }
    return width >= Byte.SIZE && width <= (isG711(coding) ? Byte.SIZE : Integer.SIZE);
  }

  private static Encoding encodingFor(int width) {
    return width == Double.SIZE ? Encoding.FLOAT : Encoding.INTEGER;
  }

  @Nullable FileType type() {
    return type;
  }

  /**
   * The output's samples.
   *
   * @throws IllegalArgumentException if the container cannot hold them
   */
  PcmFormat resolve(OpenInput input, FileType container, ResamplerOptions options) {
    PcmFormat source = input.audio().format();
    Encoding own =
        input.audio().lossy() ? Encoding.INTEGER : Encoding.valueOf(source.encoding().name());
    int ownBits = input.audio().lossy() || isG711(own) ? Short.SIZE : source.bits();
    Encoding coding = encoding != null ? encoding : inherited(own, container);
    int width = bits != 0 ? bits : widthIn(coding, ownBits);
    if (container == FileType.FLAC && bits == 0 && width > FLAC_BITS && coding != Encoding.FLOAT) {
      input.warn(
          "its samples were rounded to " + FLAC_BITS + " bits, the most that FLAC is written with");
      width = FLAC_BITS;
    }
    double hertz = rate != 0 ? rate : source.rate();
    int count = channels != 0 ? channels : options.outputChannels(source.channels());
    PcmFormat format = PcmFormat.of(hertz, count, stored(coding, width, container), width);
    requireHeld(format, container);
    return format.withOrder(
        order(
            container, input.content() == Content.RAW ? source.order() : ByteOrder.LITTLE_ENDIAN));
  }

  private Encoding inherited(Encoding own, FileType container) {
    if (container == FileType.FLAC) {
      return Encoding.INTEGER;
    }
    return bits == 0 || has(own, bits) ? own : encodingFor(bits);
  }

  private static int widthIn(Encoding coding, int ownBits) {
    if (coding == Encoding.FLOAT) {
      return Math.max(Float.SIZE, ownBits);
    }
    return isG711(coding) ? Byte.SIZE : Math.max(Byte.SIZE, Math.min(Integer.SIZE, ownBits));
  }

  /** A container decides the sign of its integers. */
  private PcmFormat.Encoding stored(Encoding coding, int width, FileType container) {
    if (isG711(coding)
        || coding == Encoding.FLOAT
        || (container == FileType.RAW && coding != Encoding.INTEGER)) {
      return PcmFormat.Encoding.valueOf(coding.name());
    }
    Encoding required =
        container == FileType.WAV && width <= Byte.SIZE ? Encoding.UNSIGNED : Encoding.SIGNED;
    if (encoding != null && encoding != Encoding.INTEGER && encoding != required) {
      throw new IllegalArgumentException(
          container
              + " stores "
              + width
              + "-bit integers as PCM_"
              + required
              + ", not PCM_"
              + encoding);
    }
    return PcmFormat.Encoding.valueOf(required.name());
  }

  private static void requireHeld(PcmFormat format, FileType container) {
    if (format.rate() != Math.rint(format.rate())
        && container != FileType.AIFF
        && container != FileType.RAW) {
      throw new IllegalArgumentException(
          container
              + " holds whole sample rates, not "
              + (float) format.rate()
              + "; name a rate or write AIFF");
    }
    boolean suitsFlac =
        format.encoding() == PcmFormat.Encoding.SIGNED
            && format.bits() <= FLAC_BITS
            && format.channels() <= FLAC_CHANNELS
            && format.rate() <= FLAC_RATE;
    if (container == FileType.FLAC && !suitsFlac) {
      throw new IllegalArgumentException(
          "FLAC is written with integers of up to "
              + FLAC_BITS
              + " bits, "
              + FLAC_CHANNELS
              + " channels and "
              + FLAC_RATE
              + " Hz");
    }
  }

  private ByteOrder order(FileType container, ByteOrder ofRaw) {
    ByteOrder own =
        container == FileType.AIFF || container == FileType.AU
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    if (bigEndian == null) {
      return container == FileType.RAW ? ofRaw : own;
    }
    ByteOrder named = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (container != FileType.RAW && !named.equals(own)) {
      throw new IllegalArgumentException(
          container + " has one byte order; only raw output can have either");
    }
    return named;
  }
}
