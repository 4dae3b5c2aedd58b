package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;

/** Repeats a read or a write that moves no bytes, for a while and without burning a core. */
final class StallRetry {
  /** How long a stream or a channel may move nothing before it is given up. */
  static final int SECONDS = 3;

  /** Java Sound's streams answer 0 until they have gathered a frame, which needs no pause. */
  private static final int TRIES_WITHOUT_PAUSE = 1000;

  /** A read or a write, which returns its count of bytes. */
  interface Attempt {
    int make() throws IOException;
  }

  private StallRetry() {}

  /** The first count that is not 0, or 0 once the time is up. */
  static int repeat(Attempt attempt) throws IOException {
    int count = attempt.make();
    long start = System.nanoTime();
    for (int tries = 1;
        count == 0 && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SECONDS);
        tries++) {
      if (tries > TRIES_WITHOUT_PAUSE) {
        pause();
      }
      count = attempt.make();
    }
    return count;
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a stream or a channel");
    }
  }
}
