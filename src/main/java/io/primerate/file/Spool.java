package io.primerate.file;

import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Reads a stream, and keeps its bytes in a temporary file so that they can be read again. */
final class Spool extends InputStream {
  private final ByteSource stream;
  private final Runnable onRead;
  private final SeekableByteChannel file;
  private final OutputStream copy;

  /** Runs {@code onRead} before each read. Closing this removes the file. */
  Spool(ByteSource stream, Runnable onRead) throws IOException {
    this.stream = stream;
    this.onRead = onRead;
    file =
        Files.newByteChannel(
            Files.createTempFile("primerate-", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    copy = Channels.newOutputStream(file);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    onRead.run();
    int count = stream.read(bytes, offset, length);
    copy.write(bytes, offset, Math.max(0, count));
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  /** Copies the rest of the stream, which may have so many bytes, and gives all of it again. */
  ByteSource rewind(long mostBytes) throws IOException {
    byte[] block = new byte[1 << 16];
    long start = stream.position();
    while (read(block) >= 0) {
      if (stream.position() - start > mostBytes) {
        throw OutputLimits.refusal(
            "the guard has to keep the stream, but more than "
                + (mostBytes >> 20)
                + " MiB of it are no audio that can be measured as it comes",
            null);
      }
    }
    return new ByteSource(file.position(0));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
