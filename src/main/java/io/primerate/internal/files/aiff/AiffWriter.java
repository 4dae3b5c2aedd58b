package io.primerate.internal.files.aiff;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/** Writes AIFF, or AIFF-C for the float and G.711 that the JDK's writer lacks. */
final class AiffWriter extends AudioWriter {
  /** AIFF's sizes are signed numbers of 32 bits, and count the header and the metadata too. */
  private static final long MAX_DATA = Integer.MAX_VALUE - (1 << 25);

  private static final long PLACEHOLDER = 0x7F10_0000L;
  private static final long AIFC_VERSION = 0xA280_5140L;

  /** A writer for big-endian samples. */
  AiffWriter(Destination out, PcmFormat format) {
    super(out, format);
  }

  @Override
  protected Set<MetadataKind> holds() {
    Set<MetadataKind> held =
        EnumSet.of(
            MetadataKind.ASSUMED_SPEAKERS,
            MetadataKind.TAGS,
            MetadataKind.PICTURES,
            MetadataKind.SPEAKERS,
            MetadataKind.MARKERS,
            MetadataKind.LOOPS,
            MetadataKind.INSTRUMENT);
    if (holdsAmbisonics()) {
      held.add(MetadataKind.AMBISONIC);
    }
    return held;
  }

  private boolean holdsAmbisonics() {
    return format.channels() == ChannelLayout.AMBISONIC_CHANNELS;
  }

  /** Six channels in WAV's usual order have to be named, or they would be taken to be in AIFF's. */
  @Override
  protected int speakersToName(Metadata metadata) {
    boolean misread =
        format.channels() == ChannelLayout.SIX_BY_SPECIFICATION.size()
            && metadata.speakersToMix().isEmpty()
            && !metadata.ambisonic;
    return misread ? Speakers.usual(format.channels()) : metadata.speakers();
  }

  @Override
  protected byte[] encode(Metadata metadata) {
    return AiffMetadata.write(metadata);
  }

  @Override
  protected boolean isChunked() {
    return true;
  }

  @Override
  protected void requireFits(long bytes) throws IOException {
    if (bytes > MAX_DATA) {
      throw new IOException("the output is too large for AIFF, which holds 2 GB; write WAV or AU");
    }
  }

  @Override
  protected byte[] header(long bytes, byte[] metadata, int trailing) {
    long frames = (bytes == ByteSource.UNKNOWN ? PLACEHOLDER : bytes) / format.frameSize();
    long data = frames * format.frameSize();
    Fields common =
        Fields.bigEndian()
            .u16(format.channels())
            .u32(frames)
            .u16(format.bits())
            .u16(AiffReader.BIAS + Math.getExponent(format.rate()))
            .s64((Double.doubleToLongBits(format.rate()) << 11) | Long.MIN_VALUE);
    Fields chunks = Fields.bigEndian();
    if (format.encoding() == PcmFormat.Encoding.SIGNED) {
      chunks.tag("AIFF");
    } else {
      chunks.tag("AIFC").chunk("FVER", Fields.bigEndian().u32(AIFC_VERSION));
      String g711 = format.encoding() == PcmFormat.Encoding.ULAW ? "ulaw" : "alaw";
      boolean floats = format.encoding() == PcmFormat.Encoding.FLOAT;
      common.tag(floats ? "fl" + format.bits() : g711).u16(0);
    }
    chunks
        .chunk("COMM", common)
        .put(ChannelLayout.write(speakers, ambisonic && holdsAmbisonics()))
        .put(metadata);
    chunks.tag("SSND").u32(8 + data).s64(0);
    return Fields.bigEndian()
        .tag("FORM")
        .u32(chunks.length() + data + data % 2 + trailing)
        .put(chunks.bytes())
        .bytes();
  }
}
