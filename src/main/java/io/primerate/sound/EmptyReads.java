package io.primerate.sound;

import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;

/** Paces the retries while a source gives nothing but reads of 0. */
final class EmptyReads {
  /** Decoders give a few empty reads between blocks, so this many are retried at once. */
  private static final int EAGER_RETRIES = 4096;

  private static final long RETRY_NANOS = 1_000_000;
  private static final long PATIENCE_NANOS = 1_000_000_000;

  private long count;
  private long since;

  /** Notes that data came, or that a new request starts. */
  void clear() {
    count = 0;
  }

  boolean any() {
    return count > 0;
  }

  void add() {
    if (count++ == 0) {
      since = System.nanoTime();
    }
  }

  /** Whether they have gone on for a second. */
  boolean lasted() {
    return any() && System.nanoTime() - since > PATIENCE_NANOS;
  }

  /** Gives the source time, once retrying at once has not helped. */
  void pause() throws InterruptedIOException {
    if (count > EAGER_RETRIES) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted while the source gave no data");
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
  }
}
