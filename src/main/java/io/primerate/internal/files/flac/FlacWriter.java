package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/** Writes FLAC, in blocks of one size. */
final class FlacWriter extends AudioWriter {
  private static final int BLOCK = 4096;

  private final StreamInfo stream;
  private final FrameEncoder encoder;
  private final Interleaving interleaving;
  private final SampleDigest digest;
  private final ByteBuffer waiting;
  private final long[][] channels;

  /** It is unknown until the last sample is written. */
  private byte[] checksum = new byte[SampleDigest.BYTES];

  FlacWriter(Destination out, PcmFormat format) {
    super(out, format);
    stream = streamInfo(format, 0);
    encoder = new FrameEncoder(stream, BLOCK);
    interleaving = new Interleaving(stream);
    digest = new SampleDigest(stream);
    waiting = interleaving.buffer(BLOCK);
    channels = new long[format.channels()][BLOCK];
  }

  private static StreamInfo streamInfo(PcmFormat format, long length) {
    return new StreamInfo((int) format.rate(), format.channels(), format.bits(), length);
  }

  @Override
  protected Set<MetadataKind> holds() {
    return Set.of(MetadataKind.TAGS, MetadataKind.PICTURES, MetadataKind.SPEAKERS);
  }

  @Override
  protected byte[] encode(Metadata metadata) {
    return MetadataBlocks.write(metadata, speakers == stream.speakers() ? 0 : speakers);
  }

  @Override
  protected byte[] header(long bytes, byte[] metadata, int trailing) {
    Fields header = Fields.bigEndian().tag("fLaC").u32(StreamInfo.BYTES).u16(BLOCK).u16(BLOCK);
    // The shortest and the longest frame may be left open.
    header.put(new byte[6]).s64(streamInfo(format, Math.max(0, bytes) / format.frameSize()).word());
    return header.put(checksum).put(metadata).bytes();
  }

  @Override
  protected void store(byte[] bytes, int length) throws IOException {
    for (int at = 0; at < length; ) {
      int count = Math.min(length - at, waiting.remaining());
      waiting.put(bytes, at, count);
      at += count;
      if (!waiting.hasRemaining()) {
        encodeWaiting();
      }
    }
  }

  @Override
  protected void drain() throws IOException {
    if (waiting.position() > 0) {
      encodeWaiting();
    }
    checksum = digest.finish();
  }

  private void encodeWaiting() throws IOException {
    int count = waiting.position() / format.frameSize();
    interleaving.unpackHigh(channels, count);
    digest.add(channels, count, waiting.flip());
    ByteBuffer frame = encoder.encode(channels, count);
    out.write(frame.array(), frame.arrayOffset(), frame.limit());
  }
}
