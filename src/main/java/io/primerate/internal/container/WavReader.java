package io.primerate.internal.container;

import io.primerate.PcmFormat;
import io.primerate.internal.metadata.Metadata;
import io.primerate.internal.metadata.WavMetadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads RIFF, RIFX and RF64 WAV. The JDK's reader knows only the first, and that in part. */
final class WavReader extends ChunkedReader {
  static final long NO_SIZE = 0xFFFF_FFFFL;

  private @Nullable WavFormat format;

  /** What RF64 gives in place of the data chunk's size. */
  private long longDataBytes = ByteSource.UNKNOWN;

  WavReader(Reading in) {
    super(in, "data");
  }

  Audio read() throws IOException {
    in.order(in.tag().equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    formEnd = in.u32() + in.position();
    in.tag();
    return readChunks();
  }

  @Override
  boolean readFormat(String id, long size) throws IOException {
    if (id.equals("fmt ")) {
      format = new WavFormat(in, size);
    } else if (id.equals("ds64")) {
      formEnd = Math.max(0, in.s64()) + 8;
      longDataBytes = Math.max(ByteSource.UNKNOWN, in.s64());
    }
    return id.equals("fmt ") || id.equals("ds64");
  }

  @Override
  boolean hasFormat() {
    return format != null;
  }

  @Override
  long openData(long size) throws IOException {
    boolean deferred = size == NO_SIZE || size == 0;
    if (longDataBytes > 0 && (deferred || size == (longDataBytes & NO_SIZE))) {
      return longDataBytes;
    } else if (longDataBytes == 0 && deferred && starts(0)) {
      return 0;
    }
    return SampleData.unlessPlaceholder(size, in.bytes());
  }

  @Override
  boolean isMetadata(String id) {
    return WavMetadata.reads(id);
  }

  @Override
  void readMetadata(String id, ByteBuffer body, Metadata into) {
    WavMetadata.read(id, body, into);
  }

  @Override
  Audio audio(long claimed) throws IOException {
    WavFormat found = Objects.requireNonNull(format);
    PcmFormat pcm = found.pcm();
    if (!found.isAdpcm()) {
      return Audio.uncompressed(pcm, new SampleData(in, claimed, pcm.frameSize(), this));
    }
    return ImaAdpcm.decode(
        new SampleData(
            in, claimed, bytes -> ImaAdpcm.frames(bytes, found.blockBytes(), pcm.channels()), this),
        pcm,
        found.blockBytes());
  }
}
