package io.primerate.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file's channel that asks a hook how many bytes each read or write may move. */
final class HookedChannel implements SeekableByteChannel {
  interface Hook {
    long allow(FileChannel file) throws IOException;
  }

  private final FileChannel file;
  private final Hook hook;

  HookedChannel(Path path, Hook hook) throws IOException {
    file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    this.hook = hook;
  }

  private ByteBuffer allowed(ByteBuffer bytes) throws IOException {
    return bytes.slice(bytes.position(), (int) Math.min(bytes.remaining(), hook.allow(file)));
  }

  @Override
  public int read(ByteBuffer bytes) throws IOException {
    int count = file.read(allowed(bytes));
    bytes.position(bytes.position() + Math.max(0, count));
    return count;
  }

  @Override
  public int write(ByteBuffer bytes) throws IOException {
    int count = file.write(allowed(bytes));
    bytes.position(bytes.position() + count);
    return count;
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    file.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public SeekableByteChannel truncate(long size) throws IOException {
    file.truncate(size);
    return this;
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
