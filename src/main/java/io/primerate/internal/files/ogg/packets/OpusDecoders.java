package io.primerate.internal.files.ogg.packets;

import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The way to the Opus decoder, which needs a library. */
public interface OpusDecoders extends CodecLibrary {
  /** Null if this class path lacks the library. */
  static @Nullable OpusDecoders find() {
    return (OpusDecoders)
        CodecLibrary.find(
            "io.primerate.internal.files.ogg.library.OpusLibrary",
            "io.primerate.internal.shaded.files.ogg.OpusLibrary");
  }

  /** A header for mono or stereo, to stand in for one that is missing. */
  static byte[] plainHeader(int channels, int delay) {
    return Fields.littleEndian()
        .tag("OpusHead")
        .u8(1)
        .u8(channels)
        .u16(delay)
        .u32(48_000)
        .u16(0)
        .u8(0)
        .bytes();
  }

  /** A decoder for the stream that has this header. */
  PacketDecoder open(byte[] header) throws IOException;
}
