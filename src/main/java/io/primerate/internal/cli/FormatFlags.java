package io.primerate.internal.cli;

import io.primerate.PcmFormat;
import io.primerate.file.Target;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the output's samples, and those of a raw input. */
final class FormatFlags {
  enum Endian {
    LITTLE,
    BIG
  }

  @Option(
      names = {"-r", "--rate"},
      order = 1,
      paramLabel = "HZ",
      converter = RateConverter.OfAudio.class,
      description = "Sample rate: 16000, 16k, 44.1k.")
  @Nullable Double rate;

  @Option(
      names = {"-c", "--channels"},
      order = 2,
      paramLabel = "N",
      converter = ChannelsConverter.class,
      description = "Number of channels, or mono or stereo.")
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
  Target.@Nullable Encoding encoding;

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
      converter = RateConverter.OfAudio.class,
      description = "Read the input as raw samples at this rate.")
  @Nullable Double rawRate;

  @Option(
      names = "--in-channels",
      order = 32,
      paramLabel = "N",
      converter = ChannelsConverter.class,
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
  Target.@Nullable Encoding rawEncoding;

  @Option(
      names = "--in-endian",
      order = 35,
      paramLabel = "ORDER",
      description = "Of raw input. Default: little.")
  @Nullable Endian rawEndian;

  /**
   * The target that the flags describe.
   *
   * @throws IllegalArgumentException if no input could be converted to it
   */
  Target target() {
    Target target = samples("--bits", encoding, bits);
    target = rate == null ? target : target.withRate(rate);
    target = channels == null ? target : target.withChannels(channels);
    return endian == null ? target : target.withOrder(order(endian));
  }

  private static Target samples(
      String flag, Target.@Nullable Encoding coding, @Nullable Integer width) {
    Target target = coding == null ? Target.likeInput() : Target.likeInput().withEncoding(coding);
    try {
      return width == null ? target : target.withBits(width);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
    }
  }

  /** The format of a raw input, or null if the input has a header. */
  @Nullable PcmFormat rawInput() {
    if (rawRate == null) {
      if (rawChannels != null || rawBits != null || rawEncoding != null || rawEndian != null) {
        throw new IllegalArgumentException("raw input needs --in-rate");
      }
      return null;
    }
    samples("--in-bits", rawEncoding, rawBits);
    PcmFormat.Encoding coding =
        switch (Objects.requireNonNullElse(rawEncoding, Target.Encoding.INTEGER)) {
          // No encoding but float has 64 bits.
          case INTEGER ->
              Objects.equals(rawBits, Double.SIZE)
                  ? PcmFormat.Encoding.FLOAT
                  : PcmFormat.Encoding.SIGNED;
          case SIGNED -> PcmFormat.Encoding.SIGNED;
          case UNSIGNED -> PcmFormat.Encoding.UNSIGNED;
          case FLOAT -> PcmFormat.Encoding.FLOAT;
          case ULAW -> PcmFormat.Encoding.ULAW;
          case ALAW -> PcmFormat.Encoding.ALAW;
        };
    int usualBits =
        switch (coding) {
          case FLOAT -> Float.SIZE;
          case ULAW, ALAW -> Byte.SIZE;
          case SIGNED, UNSIGNED -> Short.SIZE;
        };
    return PcmFormat.of(
            rawRate.floatValue(),
            Objects.requireNonNullElse(rawChannels, 1),
            coding,
            Objects.requireNonNullElse(rawBits, usualBits))
        .withOrder(order(rawEndian));
  }

  private static ByteOrder order(@Nullable Endian named) {
    return named == Endian.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }
}
