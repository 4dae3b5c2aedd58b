package io.primerate.file;

import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;

/** An input whose header has been read. */
record OpenInput(FileFormat fileFormat, DecodedAudio audio, ReadContext context) {
  void warn(String warning) {
    context.warn(warning);
  }

  /** Ends a pass. This throws if the input has failed, and warns if it has changed its size. */
  void finish() throws IOException {
    context.bytes().throwIfFailed();
    context.bytes().warnIfResized(context::warn);
  }
}
