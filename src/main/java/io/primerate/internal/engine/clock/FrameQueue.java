package io.primerate.internal.engine.clock;

import io.primerate.internal.engine.kernel.samples.SampleReader;

/**
 * Frames on their way from one writing thread to one reading thread, with a note of when each
 * packet came. Neither thread ever waits for the other.
 */
public final class FrameQueue {
  /** Packets whose notes are kept until the reader looks. */
  private static final int NOTES = 1024;

  private final int channels;
  private final int capacity;
  private final float[] samples;
  private final long[] noteFrames = new long[NOTES];
  private final long[] noteNanos = new long[NOTES];
  private volatile long written;
  private volatile long read;
  private volatile long packets;

  /** Room for so many frames. */
  public FrameQueue(int channels, int capacity) {
    this.channels = channels;
    this.capacity = capacity;
    samples = new float[channels * capacity];
  }

  /** For the writer: adds as many frames of a packet as there is room for, and returns how many. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // only the writer changes these two
  public <S> int write(SampleReader<S> format, S from, int at, int frames, long nanos) {
    int count = (int) Math.min(frames, capacity - size());
    if (count > 0) {
      int start = (int) (written % capacity);
      int first = Math.min(count, capacity - start);
      format.read(from, at, 1, samples, start * channels, first * channels);
      format.read(from, at + first * channels, 1, samples, 0, (count - first) * channels);
      written += count;
      noteFrames[(int) (packets % NOTES)] = written;
      noteNanos[(int) (packets % NOTES)] = nanos;
      packets++;
    }
    return count;
  }

  /** For the reader: takes so many frames, which are there. */
  public void take(float[] to, int frames) {
    int start = (int) (read % capacity);
    int first = Math.min(frames, capacity - start);
    System.arraycopy(samples, start * channels, to, 0, first * channels);
    System.arraycopy(samples, 0, to, first * channels, (frames - first) * channels);
    drop(frames);
  }

  /** For the reader: passes over so many frames, which are there. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // only the reader changes it
  public void drop(long frames) {
    read += frames;
  }

  /** The frames that are waiting. */
  public long size() {
    return written - read;
  }

  /** The frames that have been taken or dropped. */
  public long read() {
    return read;
  }

  /** The packets that have come. */
  public long packets() {
    return packets;
  }

  /** The first packet whose note the writer cannot be about to overwrite. */
  public long oldestNote() {
    return packets - NOTES / 2;
  }

  /** The frames that had been written with a packet. */
  public long framesAt(long packet) {
    return noteFrames[(int) (packet % NOTES)];
  }

  /** When a packet came. */
  public long nanosAt(long packet) {
    return noteNanos[(int) (packet % NOTES)];
  }
}
