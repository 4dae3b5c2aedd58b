package io.primerate.file;

import io.primerate.internal.container.Audio;
import io.primerate.internal.container.Content;
import io.primerate.internal.container.Reading;
import java.io.IOException;

/** An input whose header has been read. */
record OpenInput(Content content, Audio audio, Reading reading) {
  void warn(String warning) {
    reading.warn(warning);
  }

  /** Ends a pass. This throws if the input has failed, and warns if it has changed its size. */
  void finish() throws IOException {
    reading.bytes().throwIfFailed();
    reading.bytes().warnIfResized(reading::warn);
  }

  /** The container of an output for which nothing names one. */
  FileType ownType() {
    return switch (content) {
      case AIFF -> FileType.AIFF;
      case AU -> FileType.AU;
      case RAW -> FileType.RAW;
      default -> FileType.WAV;
    };
  }
}
