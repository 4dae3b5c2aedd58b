package io.primerate.internal.files.io;

import java.io.InterruptedIOException;

/** Lets an interrupt end work on streams and arrays, which unlike channels take no notice of it. */
public final class Interruption {
  private Interruption() {}

  /** Throws if the thread has been interrupted, and leaves it so. */
  public static void check() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the conversion was interrupted");
    }
  }
}
