package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.DecodedAudio;
import java.io.Serializable;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The type, rate, channels and samples that an output is to have. Whatever is not named stays as in
 * the input, as far as the output's type can store it. Lossy and G.711 inputs count as 16 bits.
 * Immutable.
 */
public final class Target implements Serializable {
  private static final long serialVersionUID = 1;

  /** How the samples are coded. */
  public enum Encoding {
    /** Integers, with or without a sign as the container has them. */
    INTEGER(PcmFormat.Encoding.SIGNED),
    /** Signed integers, or a refusal where the container has none of that width. */
    SIGNED(PcmFormat.Encoding.SIGNED),
    /** Unsigned integers, or a refusal where the container has none of that width. */
    UNSIGNED(PcmFormat.Encoding.UNSIGNED),
    /** Floating point of 32 or 64 bits. */
    FLOAT(PcmFormat.Encoding.FLOAT),
    /** G.711 mu-law. */
    ULAW(PcmFormat.Encoding.ULAW),
    /** G.711 A-law. */
    ALAW(PcmFormat.Encoding.ALAW);

    /** What this stands for, unless the container decides the sign. */
    private final PcmFormat.Encoding pcm;

    Encoding(PcmFormat.Encoding pcm) {
      this.pcm = pcm;
    }
  }

  private final @Nullable FileType type;

  /** The rate, the channels and the bits are 0 where they are not named. */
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
    if (bits != 0 && !has(encoding == null ? encodingFor(bits) : encoding.pcm, bits)) {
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

  /** {@return this target at a whole rate, for languages that do not widen an int} */
  public Target withRate(int hertz) {
    return withRate((double) hertz);
  }

  /** {@return this target with other channels} A down-mix follows the input's speaker layout. */
  public Target withChannels(int channels) {
    if (channels < 1 || channels > Resampler.MAX_CHANNELS) {
      throw new IllegalArgumentException(
          "there must be from 1 to " + Resampler.MAX_CHANNELS + " channels, not " + channels);
    }
    return new Target(type, rate, channels, bits, encoding, bigEndian);
  }

  /**
   * {@return this target with another number of bits to a sample} If the input's encoding has no
   * such width, and no encoding is named, the output has integers, or floats for 64 bits.
   */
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

  private static boolean has(PcmFormat.Encoding coding, int width) {
    if (coding == PcmFormat.Encoding.FLOAT) {
      return width == Float.SIZE || width == Double.SIZE;
    }
    return width >= Byte.SIZE && width <= (DecodedAudio.isG711(coding) ? Byte.SIZE : Integer.SIZE);
  }

  private static PcmFormat.Encoding encodingFor(int width) {
    return width == Double.SIZE ? PcmFormat.Encoding.FLOAT : PcmFormat.Encoding.SIGNED;
  }

  @Nullable FileType type() {
    return type;
  }

  /**
   * Fills in what this target leaves open from the input, and gives the output's sample format.
   *
   * @throws IllegalArgumentException if the container cannot hold such samples
   */
  PcmFormat resolve(OpenInput input, FileType container, ResamplerOptions options) {
    PcmFormat source = input.audio().format();
    boolean lossy = input.audio().lossy();
    PcmFormat.Encoding own = lossy ? PcmFormat.Encoding.SIGNED : source.encoding();
    int ownBits = lossy || DecodedAudio.isG711(own) ? Short.SIZE : source.bits();
    PcmFormat.Encoding coding = encoding != null ? encoding.pcm : inherited(own, container);
    int width = bits != 0 ? bits : widthIn(coding, ownBits);
    int widest = container.format().widestForFloats();
    if (bits == 0 && width > widest && own == PcmFormat.Encoding.FLOAT && coding != own) {
      input.warn(
          "its samples were rounded to "
              + widest
              + " bits, which "
              + container
              + " is written with unless a width is named");
      width = widest;
    }
    PcmFormat format = formatFor(source, options, withSign(coding, width, container), width);
    requireHeld(format, container);
    return format.withOrder(order(container, input));
  }

  /** Little-endian samples of this kind, in the rate and the channels that an input is to get. */
  PcmFormat formatFor(
      PcmFormat source, ResamplerOptions options, PcmFormat.Encoding coding, int width) {
    double hertz = rate != 0 ? rate : source.rate();
    int count = channels != 0 ? channels : options.outputChannels(source.channels());
    return PcmFormat.of(hertz, count, coding, width);
  }

  /** The input's encoding, unless the container or the named width rules that out. */
  private PcmFormat.Encoding inherited(PcmFormat.Encoding own, FileType container) {
    if (container.format().storesOnlyIntegers()) {
      return PcmFormat.Encoding.SIGNED;
    }
    return bits == 0 || has(own, bits) ? own : encodingFor(bits);
  }

  /** The width of an encoding that is nearest to the input's. */
  private static int widthIn(PcmFormat.Encoding coding, int ownBits) {
    if (coding == PcmFormat.Encoding.FLOAT) {
      return Math.max(Float.SIZE, ownBits);
    }
    return DecodedAudio.isG711(coding)
        ? Byte.SIZE
        : Math.max(Byte.SIZE, Math.min(Integer.SIZE, ownBits));
  }

  /** Makes integers signed or unsigned as the container has them. */
  private PcmFormat.Encoding withSign(PcmFormat.Encoding coding, int width, FileType container) {
    PcmFormat.Encoding required = container.format().integerEncoding(width);
    if (required == null || coding == PcmFormat.Encoding.FLOAT || DecodedAudio.isG711(coding)) {
      return coding;
    }
    if (encoding != null && encoding != Encoding.INTEGER && coding != required) {
      throw new IllegalArgumentException(
          container
              + " stores "
              + width
              + "-bit integers as PCM_"
              + required
              + ", not PCM_"
              + coding);
    }
    return required;
  }

  private static void requireHeld(PcmFormat format, FileType container) {
    if (format.rate() != Math.rint(format.rate()) && !container.format().storesFractionalRates()) {
      throw new IllegalArgumentException(
          container
              + " holds whole sample rates, not "
              + (float) format.rate()
              + "; name a rate or write "
              + FileType.AIFF);
    }
    container.format().requireWithinLimits(format);
  }

  private ByteOrder order(FileType container, OpenInput input) {
    ByteOrder required = container.format().order();
    if (bigEndian != null) {
      ByteOrder named = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      if (required != null && !named.equals(required)) {
        throw new IllegalArgumentException(
            container + " has one byte order; only raw output can have either");
      }
      return named;
    } else if (required != null) {
      return required;
    }
    boolean rawInput = input.fileFormat().equals(FileType.RAW.format());
    return rawInput ? input.audio().format().order() : ByteOrder.LITTLE_ENDIAN;
  }
}
