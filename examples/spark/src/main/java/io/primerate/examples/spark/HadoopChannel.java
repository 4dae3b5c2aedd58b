package io.primerate.examples.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * A Hadoop file as a channel. Primerate could read the plain stream too, but it needs the size and
 * a way back to mend a faulty header, and to find tags that follow the samples.
 */
final class HadoopChannel implements SeekableByteChannel {
  private final FSDataInputStream file;
  private final ReadableByteChannel bytes;
  private final long size;

  /** A channel may stand beyond its end, and Hadoop's streams may not. */
  private long position;

  HadoopChannel(FSDataInputStream file, long size) {
    this.file = file;
    this.size = size;
    bytes = Channels.newChannel(file);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    } else if (file.getPos() != position) {
      file.seek(position);
    }
    int count = bytes.read(into);
    position = file.getPos();
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long place) {
    position = place;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return bytes.isOpen();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
