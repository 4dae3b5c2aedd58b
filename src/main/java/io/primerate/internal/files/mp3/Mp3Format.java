package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Describes MP3 to the registry. It has no signature, and is known by several frames in a row. */
public final class Mp3Format extends FileFormat {
  /** For the registry. */
  public Mp3Format() {
    super("MP3", "mp3");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) {
    return false;
  }

  @Override
  public boolean isLikely(ByteSource bytes) throws IOException {
    return MpegFrames.startSoon(bytes);
  }

  @Override
  public boolean isCertain(ByteSource bytes) throws IOException {
    return MpegFrames.startForCertain(bytes);
  }

  @Override
  public @Nullable DecodedAudio read(ReadContext in) throws IOException {
    CodecLibrary library =
        CodecLibrary.find(
            "io.primerate.internal.files.mp3.library.Mp3Library",
            "io.primerate.internal.shaded.files.mp3.Mp3Library");
    return library == null ? null : library.read(in);
  }

  @Override
  public long statedFrames(ReadContext in) throws IOException {
    if (!in.bytes().canSeek()) {
      return 0;
    }
    MpegFrames frames = new MpegFrames(in);
    return frames.statedEnd() - frames.delay() - frames.padding();
  }
}
