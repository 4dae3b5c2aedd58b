package io.primerate.internal.files.io;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** An output that stays in memory, and is handed over once it is whole. */
public final class MemoryDestination extends Destination {
  private final ByteArrayOutputStream collected;
  private final Consumer<byte[]> receiver;
  private byte[] start = {};

  /** The receiver gets all the bytes. */
  public MemoryDestination(Consumer<byte[]> receiver) {
    this(new ByteArrayOutputStream(), receiver);
  }

  private MemoryDestination(ByteArrayOutputStream collected, Consumer<byte[]> receiver) {
    super(collected);
    this.collected = collected;
    this.receiver = receiver;
  }

  @Override
  public boolean canRewrite() {
    return true;
  }

  @Override
  void rewriteStart(byte[] bytes) {
    start = bytes;
  }

  @Override
  void commit() {
    byte[] all = collected.toByteArray();
    System.arraycopy(start, 0, all, 0, start.length);
    receiver.accept(all);
  }
}
