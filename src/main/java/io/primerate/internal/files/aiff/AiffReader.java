package io.primerate.internal.files.aiff;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.ChunkedReader;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads AIFF and AIFF-C. The JDK's reader refuses float, A-law and swapped bytes. */
final class AiffReader extends ChunkedReader {
  /** The bias of the exponent in the 80-bit float that holds the sample rate. */
  static final int BIAS = 16_383;

  private final AiffMetadata metadata = new AiffMetadata();
  private boolean compressed;
  private @Nullable PcmFormat format;
  private long frames;
  private long blockSize;

  AiffReader(ReadContext in) {
    super(in, "SSND");
  }

  DecodedAudio read() throws IOException {
    in.tag();
    formEnd = in.u32() + in.position();
    compressed = in.tag().equals("AIFC");
    return readChunks();
  }

  @Override
  protected boolean readFormat(String id, long size) throws IOException {
    if (!id.equals("COMM")) {
      return false;
    }
    int channels = in.u16();
    frames = in.u32();
    int bits = in.u16();
    int exponent = in.u16();
    double rate = Math.scalb((double) (in.s64() >>> 1), exponent - BIAS - 62);
    String kind = compressed ? in.tag().toLowerCase(Locale.ROOT) : "none";
    boolean swapped = kind.equals("sowt") || kind.endsWith("ni");
    format =
        DecodedAudio.format(encoding(kind), rate, width(kind, bits), channels)
            .withOrder(swapped ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return true;
  }

  private static PcmFormat.Encoding encoding(String kind) throws IOException {
    return switch (kind) {
      case "none", "twos", "sowt", "in24", "in32", "42ni", "23ni" -> PcmFormat.Encoding.SIGNED;
      case "raw " -> PcmFormat.Encoding.UNSIGNED;
      case "fl32", "fl64" -> PcmFormat.Encoding.FLOAT;
      case "ulaw" -> PcmFormat.Encoding.ULAW;
      case "alaw" -> PcmFormat.Encoding.ALAW;
      default -> throw new UnknownEncoding("AIFF-C type " + kind.trim());
    };
  }

  /**
   * The bits of a sample. A compression type such as "in24" overrules the header's field, in which
   * QuickTime always writes 16.
   */
  private int width(String kind, int bits) {
    int named =
        switch (kind) {
          case "in24", "42ni" -> 24;
          case "in32", "23ni", "fl32" -> 32;
          case "fl64" -> 64;
          default -> bits;
        };
    if (kind.endsWith("law")) {
      // For G.711 the field gives the width after decoding, not the stored one.
      return Byte.SIZE;
    } else if (named != bits && (kind.startsWith("fl") || (bits + 7) / 8 != named / 8)) {
      in.warn(
          "the header claims "
              + bits
              + " bits for the type "
              + kind
              + "; it was read as "
              + named
              + " bits");
      return named;
    }
    return bits;
  }

  @Override
  protected boolean hasFormat() {
    return format != null;
  }

  @Override
  protected boolean isEmpty() {
    return format != null && frames == 0;
  }

  @Override
  protected long openData(long size) throws IOException {
    long end = in.position() + size;
    long padding = in.u32();
    blockSize = in.u32();
    in.skipTo(in.position() + padding);
    return SampleData.unlessPlaceholder(Math.max(0, end - in.position()), in.bytes());
  }

  @Override
  protected boolean isMetadata(String id) {
    return AiffMetadata.reads(id);
  }

  @Override
  protected void readMetadata(String id, ByteBuffer body, Metadata into) {
    metadata.read(id, body, into);
  }

  @Override
  protected DecodedAudio audio(long claimed) throws IOException {
    PcmFormat pcm = Objects.requireNonNull(format);
    in.metadata().speakers(Speakers.of(in.metadata().speakers(), pcm.channels()));
    // The chunk may count a pad byte, or be filled up to a whole block.
    long spare = claimed - frames * pcm.frameSize();
    boolean padded = frames > 0 && spare > 0 && spare < Math.max(2, Math.min(blockSize, 1 << 16));
    if (!padded && frames > 0 && spare >= pcm.frameSize()) {
      in.warn(
          "the header claims "
              + frames
              + " frames, but has room for "
              + claimed / pcm.frameSize()
              + "; all were read");
    }
    SampleData.Tail afterPadding =
        new SampleData.Tail() {
          @Override
          public boolean starts(long dataBytes) {
            return true;
          }

          @Override
          public void read(long dataBytes) throws IOException {
            in.bytes().seek(in.position() + spare);
            AiffReader.this.read(claimed);
          }
        };
    return DecodedAudio.uncompressed(
        pcm,
        new SampleData(
            in, padded ? claimed - spare : claimed, pcm.frameSize(), padded ? afterPadding : this));
  }
}
