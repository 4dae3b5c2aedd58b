package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ChunkedReader;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.HeaderSearch;
import io.primerate.internal.files.io.JoinedFiles;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads RIFF, RIFX and RF64 WAV. The JDK's reader knows only the first, and that in part. */
final class WavReader extends ChunkedReader {
  static final long NO_SIZE = 0xFFFF_FFFFL;

  private static final HeaderSearch HEADERS =
      new HeaderSearch("RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE");

  private @Nullable FormatChunk format;

  /** What RF64 gives in place of the data chunk's size. */
  private long longDataBytes = ByteSource.UNKNOWN;

  WavReader(ReadContext in) {
    super(in, "data");
  }

  JoinedFiles.Part read() throws IOException {
    in.order(in.tag().equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    formEnd = in.u32() + in.position();
    in.tag();
    return readChunks();
  }

  @Override
  protected boolean readFormat(String id, long size) throws IOException {
    if (id.equals("fmt ")) {
      format = new FormatChunk(in, size);
    } else if (id.equals("ds64")) {
      formEnd = Math.max(0, in.s64()) + 8;
      longDataBytes = Math.max(ByteSource.UNKNOWN, in.s64());
    }
    return id.equals("fmt ") || id.equals("ds64");
  }

  @Override
  protected boolean hasFormat() {
    return format != null;
  }

  @Override
  protected long openData(long size) throws IOException {
    boolean deferred = size == NO_SIZE || size == 0;
    if (longDataBytes > 0 && (deferred || size == (longDataBytes & NO_SIZE))) {
      return longDataBytes;
    } else if (longDataBytes == 0 && deferred && starts(0)) {
      return 0;
    }
    return SampleData.unlessPlaceholder(size, in.bytes());
  }

  @Override
  protected boolean isMetadata(String id) {
    return WavMetadata.reads(id);
  }

  @Override
  protected void readMetadata(String id, ByteBuffer body, Metadata into) {
    WavMetadata.read(id, body, into);
  }

  @Override
  public HeaderSearch headers() {
    return HEADERS;
  }

  @Override
  protected JoinedFiles.Part audio(long claimed) throws IOException {
    FormatChunk found = Objects.requireNonNull(format);
    PcmFormat pcm = found.pcm();
    SampleData data =
        switch (found.storage()) {
          case IMA_ADPCM ->
              new SampleData(
                  in,
                  claimed,
                  bytes -> ImaAdpcm.frames(bytes, found.blockBytes(), pcm.channels()),
                  "frames",
                  this);
          case MPEG -> new SampleData(in, claimed, bytes -> bytes, "bytes", this);
          default -> new SampleData(in, claimed, pcm, this);
        };
    DecodedAudio audio =
        switch (found.storage()) {
          case PLAIN -> DecodedAudio.uncompressed(pcm, data);
          case WORDS_OF_24_BITS -> PaddedWords.of24Bits(in, data, pcm);
          case COOL_EDIT_FLOATS -> PaddedWords.ofCoolEditFloats(data, pcm);
          case IMA_ADPCM -> ImaAdpcm.decode(data, pcm, found.blockBytes());
          case MPEG -> MpegData.decode(in, data, found.encodingName());
        };
    return new JoinedFiles.Part(audio, data);
  }
}
