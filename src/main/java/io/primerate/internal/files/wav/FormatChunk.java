package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UnknownEncoding;
import java.io.IOException;

/**
 * A WAV's format chunk. Its fields say some things twice, and real writers get one of them wrong.
 */
final class FormatChunk {
  static final int PCM = 1;
  static final int FLOAT = 3;
  static final int ALAW = 6;
  static final int ULAW = 7;
  static final int EXTENSIBLE = 0xFFFE;

  private static final int IMA_ADPCM = 0x11;

  /**
   * A frame size beyond this is not a writer's mistake that we could mend, but a sign of garbage.
   */
  private static final int ABSURD_FRAME = 8192;

  private final PcmFormat pcm;
  private final int blockBytes;
  private final int code;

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
      in.metadata().speakers(Speakers.of((int) in.u32(), channels));
      // RIFX writers differ on which half of the GUID's first word holds the code.
      int word = (int) in.u32();
      named = (word | word >>> Short.SIZE) & 0xFFFF;
    }
    code = named;
    PcmFormat shorts =
        DecodedAudio.format(PcmFormat.Encoding.SIGNED, (double) rate, Short.SIZE, channels);
    if (isAdpcm()) {
      ImaAdpcm.require(bits, blockBytes, channels);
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
      throw new IOException("its integers have 64 bits; the limit is 32");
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
      default -> throw new UnknownEncoding(encodingName() + " in WAV");
    };
  }

  private String encodingName() {
    String number = "format 0x" + Integer.toHexString(code);
    return switch (code) {
      case 0x02 -> "MS ADPCM (" + number + ")";
      case 0x22 -> "TrueSpeech (" + number + ")";
      case 0x31 -> "GSM 6.10 (" + number + ")";
      case 0x45, 0x64 -> "G.726 (" + number + ")";
      case 0x50, 0x55 -> "MPEG audio (" + number + ")";
      case 0xFF, 0x1610 -> "AAC (" + number + ")";
      case 0x160, 0x161, 0x162, 0x163 -> "WMA (" + number + ")";
      case 0x28F -> "G.722 (" + number + ")";
      case 0x2000 -> "AC-3 (" + number + ")";
      default -> number;
    };
  }

  /** The samples, or what ADPCM decodes to. */
  PcmFormat pcm() {
    return pcm;
  }

  boolean isAdpcm() {
    return code == IMA_ADPCM;
  }

  int blockBytes() {
    return blockBytes;
  }
}
