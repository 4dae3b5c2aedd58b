package io.primerate.internal.files.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the bytes of an output go. Every failure is a {@link Failure}. */
public class Destination implements Closeable {
  /** A failure of the output, as opposed to one of the input. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    /** Wraps what the output threw. */
    public Failure(IOException cause) {
      super(cause);
    }
  }

  private final OutputStream out;
  private final @Nullable SeekableByteChannel file;
  private final long origin;

  /** A stream, which is written once from start to end. */
  public Destination(OutputStream out) {
    this.out = out;
    file = null;
    origin = 0;
  }

  /** A file, from its position on. */
  public Destination(SeekableByteChannel file) throws IOException {
    out = new ChannelOutput(file);
    origin = file.position();
    // A file that is open for appending accepts a new position but stays at its end, so we try
    // whether it really moves.
    boolean seeks = file.position(origin + 1).position() == origin + 1;
    this.file = seeks ? file.position(origin) : null;
  }

  /** Appends a part of an array. */
  public final void write(byte[] bytes, int offset, int length) throws Failure {
    try {
      out.write(bytes, offset, length);
      if (out instanceof PrintStream quiet && quiet.checkError()) {
        throw new IOException("its PrintStream reports an error");
      }
    } catch (IOException e) {
      throw new Failure(e);
    }
  }

  /** Whether the header can be written again once the length is known. */
  public boolean canRewrite() {
    return file != null;
  }

  /** Replaces the first bytes, if {@link #canRewrite}. */
  void rewriteStart(byte[] bytes) throws IOException {
    SeekableByteChannel channel = Objects.requireNonNull(file);
    long end = channel.position();
    channel.position(origin);
    out.write(bytes);
    channel.position(end);
  }

  /** Makes the finished output final, for example by moving a temporary file into place. */
  void commit() throws IOException {
    out.flush();
  }

  /** Does nothing here, since a stream or a channel that the caller opened stays open. */
  @Override
  public void close() throws Failure {}

  /** A pipe or a device that we open and close ourselves. */
  public static Destination ofDevice(Path path) throws IOException {
    OutputStream device = Files.newOutputStream(path, StandardOpenOption.WRITE);
    return new Destination(device) {
      @Override
      public void close() throws Failure {
        try {
          device.close();
        } catch (IOException e) {
          throw new Failure(e);
        }
      }
    };
  }
}
