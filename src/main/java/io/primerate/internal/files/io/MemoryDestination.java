package io.primerate.internal.files.io;

import java.util.function.Consumer;

/** An output that stays in memory, and is handed over once it is whole. */
public final class MemoryDestination extends Destination {
  private final MemoryBuffer collected;
  private final Consumer<byte[]> receiver;
  private byte[] start = {};

  /** The receiver gets all the bytes. */
  public MemoryDestination(MemoryBuffer collected, Consumer<byte[]> receiver) {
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
  void commit() throws MemoryBuffer.Full {
    byte[] all = collected.takeBytes();
    System.arraycopy(start, 0, all, 0, start.length);
    receiver.accept(all);
  }
}
