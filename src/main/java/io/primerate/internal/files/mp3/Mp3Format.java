package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;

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
    return new FrameSearch(bytes).findsStart();
  }

  /**
   * Whether a file starts with more frames than raw samples would imitate. A pipe is not asked,
   * since its writer may be waiting for our output.
   */
  @Override
  public boolean isCertain(ByteSource bytes) throws IOException {
    return bytes.canSeek() && new FrameSearch(bytes).runAt(0, 4 * FrameSearch.RUN, false) != null;
  }

  /** Reads the frames from the input's position to its end, so a container can hand in a part. */
  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return LossyStream.open("mp3", in, Mp3Stream::new);
  }
}
