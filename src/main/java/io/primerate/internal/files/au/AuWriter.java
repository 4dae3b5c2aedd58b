package io.primerate.internal.files.au;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import java.util.Set;

/** Writes Sun's AU. */
final class AuWriter extends AudioWriter {
  private static final long NO_SIZE = 0xFFFF_FFFFL;

  /** A writer for big-endian samples. */
  AuWriter(Destination out, PcmFormat format) {
    super(out, format);
  }

  @Override
  protected Set<MetadataKind> holds() {
    return Set.of(MetadataKind.TAGS);
  }

  @Override
  protected byte[] encode(Metadata metadata) {
    return AuMetadata.write(metadata);
  }

  @Override
  protected byte[] header(long bytes, byte[] metadata, int trailing) {
    int number = 0;
    for (AuReader.Code code : AuReader.CODES) {
      if (code.encoding() == format.encoding()
          && code.bytes() * format.channels() == format.frameSize()) {
        number = code.number();
      }
    }
    return Fields.bigEndian()
        .tag(".snd")
        .u32(AuReader.FIELDS + metadata.length)
        .u32(bytes == ByteSource.UNKNOWN ? NO_SIZE : Math.min(bytes, NO_SIZE))
        .u32(number)
        .u32((long) format.rate())
        .u32(format.channels())
        .put(metadata)
        .bytes();
  }
}
