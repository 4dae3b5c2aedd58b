package io.primerate.internal.container;

import io.primerate.PcmFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The way to the codecs, which only some jars have. */
public interface Codecs {
  /** The codecs, if they and their library for this content are on the class path. */
  static @Nullable Codecs forContent(Content content) {
    try {
      String name = Codecs.class.getPackageName().replace("container", "codec.BundledCodecs");
      Codecs codecs = Class.forName(name).asSubclass(Codecs.class).getConstructor().newInstance();
      codecs.loadLibrary(content);
      return codecs;
    } catch (ReflectiveOperationException | LinkageError missing) {
      return null;
    }
  }

  /** Throws a {@link LinkageError} if a library is missing. */
  void loadLibrary(Content content);

  /** Reads the header. */
  Audio read(Content content, Reading in) throws IOException;

  /** A writer for integers of up to 24 bits, signed and little-endian. */
  AudioWriter flacWriter(Destination out, PcmFormat format) throws IOException;
}
