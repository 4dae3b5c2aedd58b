package io.primerate.internal.cli;

import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.internal.cli.file.FileType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the output's samples, and those of a raw input. */
final class FormatFlags {
  private static final List<Encoding> G711 = List.of(Encoding.ULAW, Encoding.ALAW);

  enum Endian {
    LITTLE,
    BIG
  }

  @Option(
      names = {"-r", "--rate"},
      order = 1,
      paramLabel = "HZ",
      converter = RateConverter.class,
      description = "Sample rate: 16000, 16k, 44.1k.")
  @Nullable Double rate;

  @Option(
      names = {"-c", "--channels"},
      order = 2,
      paramLabel = "N",
      description = "Number of channels.")
  @Nullable Integer channels;

  @Option(
      names = {"-b", "--bits"},
      order = 3,
      paramLabel = "N",
      description = "Bits per sample.")
  @Nullable Integer bits;

  @Option(
      names = {"-e", "--encoding"},
      order = 4,
      paramLabel = "E",
      converter = EncodingConverter.class,
      description = EncodingConverter.NAMES + ".")
  @Nullable Encoding encoding;

  @Option(
      names = "--endian",
      order = 30,
      paramLabel = "ORDER",
      description = "Of raw output: little or big. Default: as a raw input, else little.")
  @Nullable Endian endian;

  @Option(
      names = "--in-rate",
      order = 31,
      paramLabel = "HZ",
      converter = RateConverter.class,
      description = "Read the input as raw samples at this rate.")
  @Nullable Double rawRate;

  @Option(
      names = "--in-channels",
      order = 32,
      paramLabel = "N",
      description = "Of raw input. Default: 1.")
  @Nullable Integer rawChannels;

  @Option(
      names = "--in-bits",
      order = 33,
      paramLabel = "N",
      description = "Of raw input. Default: 16, or what the encoding has.")
  @Nullable Integer rawBits;

  @Option(
      names = "--in-encoding",
      order = 34,
      paramLabel = "E",
      converter = EncodingConverter.class,
      description = "Of raw input. Default: signed.")
  @Nullable Encoding rawEncoding;

  @Option(
      names = "--in-endian",
      order = 35,
      paramLabel = "ORDER",
      description = "Of raw input. Default: little.")
  @Nullable Endian rawEndian;

  /** Refuses what is wrong whatever the input is. */
  void validate() {
    boolean describesRaw =
        rawChannels != null || rawBits != null || rawEncoding != null || rawEndian != null;
    if (describesRaw && rawRate == null) {
      throw new IllegalArgumentException("raw input needs --in-rate");
    }
    requireChannels("--channels", channels);
    requireChannels("--in-channels", rawChannels);
    requireBits("--bits", bits, encoding);
    requireBits("--in-bits", rawBits, rawEncoding);
  }

  private static void requireChannels(String flag, @Nullable Integer count) {
    if (count != null && (count < 1 || count > Resampler.MAX_CHANNELS)) {
      throw new IllegalArgumentException(
          flag + " must be from 1 to " + Resampler.MAX_CHANNELS + ", not " + count);
    }
  }

  private static void requireBits(String flag, @Nullable Integer width, @Nullable Encoding named) {
    if (width != null && !has(named == null ? encodingFor(width) : named, width)) {
      throw new IllegalArgumentException(
          flag + " cannot be " + width + ": integers have 8 to 32, float 32 or 64, and G.711 8");
    }
  }

  private static boolean has(Encoding encoding, int width) {
    if (encoding.equals(Encoding.PCM_FLOAT)) {
      return width == Float.SIZE || width == Double.SIZE;
    }
    return width >= Byte.SIZE && width <= (G711.contains(encoding) ? Byte.SIZE : Integer.SIZE);
  }

  private static Encoding encodingFor(int width) {
    return width == Double.SIZE ? Encoding.PCM_FLOAT : Encoding.PCM_SIGNED;
  }

  /** The format of a raw input, or null if the input has a header. */
  @Nullable AudioFormat rawInput() {
    if (rawRate == null) {
      return null;
    }
    Encoding coding =
        rawEncoding == null || rawEncoding.equals(EncodingConverter.PCM)
            ? encodingFor(Objects.requireNonNullElse(rawBits, Short.SIZE))
            : rawEncoding;
    int width = rawBits != null ? rawBits : widthIn(coding, Short.SIZE);
    int count = Objects.requireNonNullElse(rawChannels, 1);
    return format(coding, rawRate.floatValue(), width, count, rawEndian == Endian.BIG, Map.of());
  }

  /** What the flags name, and the rest as in the source, as far as the container has it. */
  AudioFormat target(AudioFormat source, FileType type, ResamplerOptions options) {
    int sourceBits = source.getSampleSizeInBits();
    Encoding coding = encoding != null ? encoding : inherited(source.getEncoding());
    // G.711 expands to 16 bits, and so does a compressed source that names no width.
    boolean expands = G711.contains(source.getEncoding()) || sourceBits < 1;
    int width = bits != null ? bits : widthIn(coding, expands ? Short.SIZE : sourceBits);
    float hertz = rate != null ? rate.floatValue() : source.getSampleRate();
    if (hertz != Math.rint(hertz) && (type == FileType.WAV || type == FileType.AU)) {
      throw new IllegalArgumentException(
          type + " holds whole sample rates, not " + hertz + "; give --rate or write AIFF");
    }
    boolean big =
        type == FileType.RAW
            ? Objects.requireNonNullElse(
                    endian, Objects.requireNonNullElse(rawEndian, Endian.LITTLE))
                == Endian.BIG
            : type != FileType.WAV;
    if (endian != null && big != (endian == Endian.BIG)) {
      throw new IllegalArgumentException(type + " has one byte order; --endian is for raw output");
    }
    int count = Objects.requireNonNullElse(channels, options.outputChannels(source.getChannels()));
    return format(stored(coding, width, type), hertz, width, count, big, options.toProperties());
  }

  private Encoding inherited(Encoding source) {
    boolean uncompressed = G711.contains(source) || source.toString().startsWith("PCM_");
    if (uncompressed && (bits == null || has(source, bits))) {
      return source;
    }
    return encodingFor(Objects.requireNonNullElse(bits, Short.SIZE));
  }

  /** A container decides the sign of its integers. */
  private Encoding stored(Encoding coding, int width, FileType type) {
    if (G711.contains(coding) || coding.equals(Encoding.PCM_FLOAT)) {
      return coding;
    }
    Encoding required = type.integerEncoding(width);
    if (required == null) {
      return coding.equals(EncodingConverter.PCM) ? Encoding.PCM_SIGNED : coding;
    }
    if (encoding != null && !encoding.equals(EncodingConverter.PCM) && !encoding.equals(required)) {
      throw new IllegalArgumentException(
          type + " stores " + width + "-bit integers as " + required + ", not " + encoding);
    }
    return required;
  }

  private static int widthIn(Encoding coding, int sourceBits) {
    if (coding.equals(Encoding.PCM_FLOAT)) {
      return Math.max(Float.SIZE, sourceBits);
    }
    return G711.contains(coding) ? Byte.SIZE : Math.min(Integer.SIZE, sourceBits);
  }

  private static AudioFormat format(
      Encoding coding,
      float hertz,
      int width,
      int count,
      boolean big,
      Map<String, Object> options) {
    return new AudioFormat(
        coding, hertz, width, count, (width + 7) / 8 * count, hertz, big, options);
  }
}
