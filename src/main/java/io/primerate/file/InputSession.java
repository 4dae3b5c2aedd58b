package io.primerate.file;

import io.primerate.internal.files.io.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One use of an {@link Input}: its bytes, the progress so far, and all that has to be closed. */
final class InputSession implements Closeable {
  /** Goes through a stream while that is copied, to refuse it as soon as it passes a limit. */
  interface Screening {
    void run(OpenInput input) throws IOException;
  }

  private final Input input;
  private final @Nullable Closeable resource;
  private ByteSource bytes;
  private @Nullable Spool spool;
  private double done;

  /** The resource is what was opened for these bytes, if anything was. */
  InputSession(Input input, ByteSource bytes, @Nullable Closeable resource) {
    this.input = input;
    this.bytes = bytes;
    this.resource = resource;
  }

  /** Ends any earlier pass, and reads from the start of the bytes up to the samples. */
  OpenInput readHeader() throws IOException {
    return input.readHeader(bytes);
  }

  /** Copies a stream to a temporary file, so that its header can be read more than once. */
  void makeRepeatable(@Nullable Screening screening) throws IOException {
    if (bytes.canSeek()) {
      return;
    }
    Spool copying = new Spool(bytes, () -> report(0));
    spool = copying;
    if (screening != null) {
      bytes = new ByteSource(copying);
      screen(screening);
    }
    bytes = copying.rewind(screening == null ? Long.MAX_VALUE : OutputLimits.MOST_UNMEASURED_BYTES);
  }

  private void screen(Screening screening) throws IOException {
    try {
      screening.run(input.withoutFfmpeg().readHeader(bytes));
    } catch (IOException e) {
      // Any other fault shows again in the copy, unless it only came from reading a stream.
      if (e instanceof ConversionException refusal
          && refusal.reason() == ConversionException.Reason.LIMIT) {
        throw e;
      }
    }
    bytes.release();
    throwIfFailed();
  }

  /** Tells the listener how much is done. That never goes back. */
  void report(double share) {
    done = Math.max(done, Math.min(1, share));
    input.report(done);
  }

  /** Throws the input's own failure, which goes before whatever has followed from it. */
  void throwIfFailed() throws IOException {
    bytes.throwIfFailed();
  }

  @Override
  public void close() throws IOException {
    Closeable copy = spool;
    try (resource;
        copy) {
      bytes.release();
    }
  }
}
