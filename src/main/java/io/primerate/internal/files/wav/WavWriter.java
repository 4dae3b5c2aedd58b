package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes WAV. The JDK's writer has neither the extensible header nor RF64. */
final class WavWriter extends AudioWriter {
  /** What a RIFF's size field can count, less room for the header and for metadata. */
  private static final long MAX_RIFF_DATA = WavReader.NO_SIZE - (1 << 25);

  /** The body of RF64's chunk of sizes. */
  private static final int DS64 = 28;

  /**
   * Whether the header has room for RF64's sizes. The first header decides that, because the final
   * one overwrites it and must have the same length.
   */
  private @Nullable Boolean roomForRf64;

  /** A writer for little-endian samples. */
  WavWriter(Destination out, PcmFormat format) {
    super(out, format);
  }

  @Override
  protected Set<MetadataKind> holds() {
    return EnumSet.complementOf(EnumSet.of(MetadataKind.ASSUMED_SPEAKERS));
  }

  @Override
  protected byte[] encode(Metadata metadata) {
    return WavMetadata.write(metadata, format.rate());
  }

  @Override
  protected boolean isChunked() {
    return true;
  }

  @Override
  protected byte[] header(long bytes, byte[] metadata, int trailing) throws IOException {
    if (roomForRf64 == null) {
      roomForRf64 = bytes > MAX_RIFF_DATA || (bytes == ByteSource.UNKNOWN && out.canRewrite());
    }
    boolean rf64 = bytes > MAX_RIFF_DATA;
    if (rf64 && !roomForRf64) {
      throw new IOException(
          "it is much longer than its header says, and passes WAV's 4 GB; write AU");
    }
    boolean counted = bytes != ByteSource.UNKNOWN && !rf64;
    long frames = bytes / format.frameSize();
    Fields chunks = Fields.littleEndian().chunk("fmt ", formatChunk());
    if (code() != FormatChunk.PCM) {
      chunks.chunk("fact", Fields.littleEndian().u32(counted ? frames : WavReader.NO_SIZE));
    }
    chunks.put(metadata).tag("data").u32(counted ? bytes : WavReader.NO_SIZE);

    long size = 4 + (roomForRf64 ? 8 + DS64 : 0) + chunks.length() + bytes + bytes % 2 + trailing;
    Fields header =
        Fields.littleEndian()
            .tag(rf64 ? "RF64" : "RIFF")
            .u32(counted ? size : WavReader.NO_SIZE)
            .tag("WAVE");
    if (rf64) {
      header.chunk("ds64", Fields.littleEndian().s64(size).s64(bytes).s64(frames).u32(0));
    } else if (roomForRf64) {
      header.chunk("JUNK", Fields.littleEndian().put(new byte[DS64]));
    }
    return header.put(chunks.bytes()).bytes();
  }

  private Fields formatChunk() {
    int containerBits = format.frameSize() / format.channels() * Byte.SIZE;
    boolean extensible =
        speakers != 0
            || ambisonic
            || (!DecodedAudio.isG711(format.encoding())
                && (format.channels() > 2 || format.bits() != containerBits));
    long rate = (long) format.rate();
    Fields chunk =
        Fields.littleEndian()
            .u16(extensible ? FormatChunk.EXTENSIBLE : code())
            .u16(format.channels())
            .u32(rate)
            .u32(rate * format.frameSize())
            .u16(format.frameSize())
            .u16(containerBits);
    if (extensible) {
      String guidTail = ambisonic ? FormatChunk.AMBISONIC_GUID_TAIL : FormatChunk.GUID_TAIL;
      chunk.u16(22).u16(format.bits()).u32(speakers).u16(code());
      return chunk.put(HexFormat.of().parseHex(guidTail));
    }
    return code() == FormatChunk.PCM ? chunk : chunk.u16(0);
  }

  private int code() {
    return switch (format.encoding()) {
      case ULAW -> FormatChunk.ULAW;
      case ALAW -> FormatChunk.ALAW;
      case FLOAT -> FormatChunk.FLOAT;
      case SIGNED, UNSIGNED -> FormatChunk.PCM;
    };
  }
}
