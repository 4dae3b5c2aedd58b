package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** A channel as a stream. Unlike the JDK's adapter, it waits for a channel that takes nothing. */
final class ChannelOutput extends OutputStream {
  private final WritableByteChannel channel;

  ChannelOutput(WritableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining()) {
      if (StallRetry.repeat(() -> channel.write(rest)) <= 0) {
        throw new IOException("the channel took no bytes for " + StallRetry.SECONDS + " seconds");
      }
    }
  }
}
