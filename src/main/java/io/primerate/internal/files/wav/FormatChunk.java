package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import java.util.HexFormat;

/**
 * A WAV's format chunk. Its fields say some things twice, and real writers get one of them wrong.
 */
final class FormatChunk {
  static final int PCM = 1;
  static final int FLOAT = 3;
  static final int ALAW = 6;
  static final int ULAW = 7;
  static final int EXTENSIBLE = 0xFFFE;

  /** A sub-format's GUID after its two bytes of format code: the usual one, and ambisonics'. */
  static final String GUID_TAIL = "000000001000800000aa00389b71";

  static final String AMBISONIC_GUID_TAIL = "00002107d3118644c8c1ca000000";

  private static final int IMA_ADPCM = 0x11;
  private static final int MPEG_LAYER_2 = 0x50;
  private static final int MPEG_LAYER_3 = 0x55;

  /** How the data chunk holds the samples. */
  enum Storage {
    PLAIN,
    /** The header says 24 bits in four bytes, by which writers mean different things. */
    WORDS_OF_24_BITS,
    /** Cool Edit's "16.8" floats, which it marks as integers. */
    COOL_EDIT_FLOATS,
    IMA_ADPCM,
    MPEG
  }

  /**
   * A frame size beyond this is not a writer's mistake that we could mend, but a sign of garbage.
   */
  private static final int ABSURD_FRAME = 8192;

  private final PcmFormat pcm;
  private final int blockBytes;
  private final int code;
  private final Storage storage;

  /** Reads the fields of a chunk of this size. */
  FormatChunk(ReadContext in, long size) throws IOException {
    if (size < 14 || size > 0xFFFF) {
      throw new IOException("the header claims a format chunk of " + size + " bytes");
    }
    int named = in.u16();
    int channels = in.u16();
    long rate = in.u32();
    long bytesASecond = in.u32();
    blockBytes = in.u16();
    int bits = size < 16 ? Byte.SIZE * blockBytes / Math.max(1, channels) : in.u16();
    int validBits = 0;
    if (named == EXTENSIBLE && size >= 40) {
      in.u16();
      validBits = in.u16();
      named = readExtension(in, channels);
    }
    code = named;
    PcmFormat shorts =
        DecodedAudio.format(PcmFormat.Encoding.SIGNED, (double) rate, Short.SIZE, channels);
    if (code == IMA_ADPCM) {
      ImaAdpcm.require(bits, blockBytes, channels);
    }
    if (isCompressed(code)) {
      storage = code == IMA_ADPCM ? Storage.IMA_ADPCM : Storage.MPEG;
      pcm = shorts;
      return;
    }
    int width = sampleBytes(in, bits, channels, bytesASecond == rate * blockBytes);
    int used =
        code != PCM ? Byte.SIZE * width : validBits > 0 && validBits < bits ? validBits : bits;
    pcm =
        DecodedAudio.format(encoding(width), (double) rate, used, channels)
            .withFrameSize(width * channels)
            .withOrder(in.order());
    storage =
        code == PCM && width == Integer.BYTES ? storageOfWords(in, size, bits) : Storage.PLAIN;
  }

  /** Whether a format code stands for one of the codecs that we decode. */
  private static boolean isCompressed(int code) {
    return code == IMA_ADPCM || code == MPEG_LAYER_2 || code == MPEG_LAYER_3;
  }

  /** Reads the speakers and the sub-format of an extensible header, and returns the format code. */
  private static int readExtension(ReadContext in, int channels) throws IOException {
    in.metadata().speakers(Speakers.of((int) in.u32(), channels));
    // RIFX writers differ on which half of the GUID's first word holds the code.
    int word = (int) in.u32();
    // The GUID's last six bytes are the same in either byte order.
    in.take(6);
    String last = HexFormat.of().formatHex(Fields.take(in.take(6), 6));
    in.metadata().ambisonic = AMBISONIC_GUID_TAIL.endsWith(last);
    return (word | word >>> Short.SIZE) & 0xFFFF;
  }

  /** What the integers of four bytes that the header names really are. */
  private static Storage storageOfWords(ReadContext in, long size, int bits) throws IOException {
    // Cool Edit adds two bytes to the chunk, and sets them to 1 for its floats.
    if (bits == Float.SIZE && size == 20 && in.u16() == 2 && in.u16() == 1) {
      return Storage.COOL_EDIT_FLOATS;
    }
    return bits == 24 ? Storage.WORDS_OF_24_BITS : Storage.PLAIN;
  }

  /**
   * The bytes of a sample. The width is believed before the block alignment, as SoX and ffmpeg do,
   * unless the encoding has no such width.
   *
   * @param byteRateAgrees whether the bytes a second agree with the block alignment
   */
  private int sampleBytes(ReadContext in, int bits, int channels, boolean byteRateAgrees)
      throws IOException {
    int byWidth = (bits + 7) / Byte.SIZE;
    int byBlock = blockBytes % channels == 0 ? blockBytes / channels : 0;
    String claim =
        "the header claims frames of "
            + blockBytes
            + " bytes for "
            + channels
            + " channels of "
            + bits
            + " bits";
    encoding(byWidth);
    if (code == PCM && bits == Long.SIZE) {
      throw new UnknownEncoding("PCM with integers of 64 bits in WAV");
    } else if (blockBytes > ABSURD_FRAME || !(fits(byWidth) || (code != PCM && fits(byBlock)))) {
      throw new IOException(claim);
    } else if (code == PCM && byWidth == 3 && byBlock == 4 && byteRateAgrees) {
      // The header is right: these are 24 bits in words of 32.
      return byBlock;
    }
    int width = fits(byWidth) ? byWidth : byBlock;
    if (byWidth != byBlock && blockBytes != 0) {
      in.warn(
          claim
              + "; it was read as frames of "
              + width * channels
              + " bytes, with "
              + Byte.SIZE * width
              + " bits to a sample");
    }
    return width;
  }

  private boolean fits(int width) {
    if (code == FLOAT) {
      return width == Float.BYTES || width == Double.BYTES;
    }
    return width >= 1 && width <= (code == PCM ? Integer.BYTES : 1);
  }

  private PcmFormat.Encoding encoding(int width) throws IOException {
    return switch (code) {
      case PCM -> width == 1 ? PcmFormat.Encoding.UNSIGNED : PcmFormat.Encoding.SIGNED;
      case FLOAT -> PcmFormat.Encoding.FLOAT;
      case ALAW -> PcmFormat.Encoding.ALAW;
      case ULAW -> PcmFormat.Encoding.ULAW;
      default -> throw new UnknownEncoding(encodingName());
    };
  }

  /** The encoding in words, for an error. */
  String encodingName() {
    return EncodingNames.of(code) + " (format 0x" + Integer.toHexString(code) + ") in WAV";
  }

  /** The samples as the header describes them, or 16 bits if they are compressed. */
  PcmFormat pcm() {
    return pcm;
  }

  Storage storage() {
    return storage;
  }

  int blockBytes() {
    return blockBytes;
  }
}
