package io.primerate.internal.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * What Ctrl-C does. A recording from a live pipe cannot be made again, so its input ends there and
 * its file is finished. Any other conversion is given up, and leaves no half file.
 */
final class Interrupt {
  /** Ctrl-C reaches the program that feeds the pipe too. This is its time to send the rest. */
  private static final long GRACE_MILLIS = 300;

  /** A job that makes no progress for so long is stuck on a pipe, and is not waited for. */
  private static final long PATIENCE_MILLIS = 5000;

  /** The time that a stuck job then has to stop its decoder and remove its files. */
  private static final long CLEAN_UP_MILLIS = 1000;

  private final Set<FileChannel> livePipes = ConcurrentHashMap.newKeySet();

  /** The thread of each running job, and whether that records from a live pipe. */
  private final Map<Thread, Boolean> workers = new ConcurrentHashMap<>();

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean raised;
  private volatile boolean progressed;

  /** From now on, the JVM does not exit before {@link #finish}. */
  void watch() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::windUp));
  }

  void finish() {
    finished.countDown();
  }

  boolean isRaised() {
    return raised;
  }

  /** Notes that this thread starts a job, until {@link #leave}. */
  void enter(boolean live) {
    workers.put(Thread.currentThread(), live);
    checkIn(live);
  }

  void leave() {
    workers.remove(Thread.currentThread());
  }

  /**
   * Notes that a job is making progress. After Ctrl-C this cancels the job, unless it records from
   * a live pipe.
   */
  void checkIn(boolean live) {
    progressed = true;
    if (raised && !live) {
      throw new CancellationException();
    }
  }

  /** The bytes of a pipe, which end at an interrupt even if a read is waiting. */
  InputStream live(FileChannel pipe) {
    livePipes.add(pipe);
    return new FilterInputStream(Channels.newInputStream(pipe)) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
          int count = in.read(bytes, offset, length);
          // A pipe that was inherited in non-blocking mode gives 0 until its writer has more.
          while (count == 0 && length > 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            count = in.read(bytes, offset, length);
          }
          return count;
        } catch (ClosedChannelException interrupted) {
          return -1;
        }
      }
    };
  }

  private void windUp() {
    raised = true;
    interruptWorkers(false);
    try {
      if (!finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        for (FileChannel pipe : livePipes) {
          pipe.close();
        }
        do {
          progressed = false;
        } while (!finished.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS) && progressed);
        interruptWorkers(true);
        finished.await(CLEAN_UP_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("the conversion could not be wound up", e);
    }
  }

  /** A job that waits for ffmpeg never checks in. An interrupt makes it kill ffmpeg and end. */
  private void interruptWorkers(boolean liveToo) {
    workers.forEach(
        (thread, live) -> {
          if (liveToo || !live) {
            thread.interrupt();
          }
        });
  }
}
