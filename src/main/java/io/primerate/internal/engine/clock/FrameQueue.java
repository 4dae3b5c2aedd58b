package io.primerate.internal.engine.clock;

import io.primerate.internal.engine.kernel.samples.SampleReader;

/**
 * Frames on their way from one writing thread to one reading thread, with a note of when each
 * packet came, or that it was lost. Neither thread ever waits for the other.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // each field has only one thread that changes it
final class FrameQueue {
  /** Packets whose notes are kept until the reader looks. */
  private static final int NOTES = 1024;

  private final int channels;
  private final int capacity;
  private final int fadeFrames;
  private final float[] samples;
  private final long[] noteFrames = new long[NOTES];
  private final long[] noteNanos = new long[NOTES];
  private final boolean[] noteLost = new boolean[NOTES];
  private volatile long written;
  private volatile long read;
  private volatile long packets;

  /** The frame before which the audio after the latest loss has faded in. */
  private long fadeInEnd;

  /** Room for so many frames, and fades of so many around a loss. */
  FrameQueue(int channels, int capacity, int fadeFrames) {
    this.channels = channels;
    this.capacity = capacity;
    this.fadeFrames = fadeFrames;
    samples = new float[channels * capacity];
  }

  /** For the writer: the frames that there is room for. */
  int room() {
    return (int) (capacity - size());
  }

  /** For the writer: adds frames for which there is room. */
  <S> void write(SampleReader<S> format, S from, int at, int frames) {
    int start = (int) (written % capacity);
    int first = Math.min(frames, capacity - start);
    format.read(from, at, 1, samples, start * channels, first * channels);
    format.read(from, at + first * channels, 1, samples, 0, (frames - first) * channels);
    for (long frame = written; frame < Math.min(fadeInEnd, written + frames); frame++) {
      copy(frame, frame, 1 - (fadeInEnd - frame) / (fadeFrames + 1f));
    }
    written += frames;
  }

  /**
   * For the writer: adds frames, for which there is room, in place of lost ones. They start as the
   * latest audio played backwards, which joins it without a step, and fade to silence.
   */
  void conceal(int frames) {
    int fade = (int) Math.min(Math.min(frames, fadeFrames), written);
    for (int k = 0; k < frames; k++) {
      boolean fading = k < fade;
      copy(fading ? written - 1 - k : 0, written + k, fading ? (fade - k) / (fade + 1f) : 0);
    }
    written += frames;
    fadeInEnd = written + fadeFrames;
  }

  private void copy(long from, long to, float gain) {
    int source = (int) (from % capacity) * channels;
    int target = (int) (to % capacity) * channels;
    for (int channel = 0; channel < channels; channel++) {
      samples[target + channel] = gain * samples[source + channel];
    }
  }

  /** For the writer: notes that the frames so far ended a packet, which came now or was lost. */
  void note(long nanos, boolean lost) {
    int slot = (int) (packets % NOTES);
    noteFrames[slot] = written;
    noteNanos[slot] = nanos;
    noteLost[slot] = lost;
    packets++;
  }

  /** For the reader: takes so many frames, which are there. */
  void take(float[] to, int frames) {
    int start = (int) (read % capacity);
    int first = Math.min(frames, capacity - start);
    System.arraycopy(samples, start * channels, to, 0, first * channels);
    System.arraycopy(samples, 0, to, first * channels, (frames - first) * channels);
    drop(frames);
  }

  /** For the reader: passes over so many frames, which are there. */
  void drop(long frames) {
    read += frames;
  }

  /** The frames that are waiting. */
  long size() {
    return written - read;
  }

  /** The frames that have been taken or dropped. */
  long read() {
    return read;
  }

  /** The packets that have come. */
  long packets() {
    return packets;
  }

  /** The first packet whose note the writer cannot be about to overwrite. */
  long oldestNote() {
    return packets - NOTES / 2;
  }

  /** The frames that had been written with a packet. */
  long framesAt(long packet) {
    return noteFrames[(int) (packet % NOTES)];
  }

  /** When a packet came. */
  long nanosAt(long packet) {
    return noteNanos[(int) (packet % NOTES)];
  }

  /** Whether a packet was lost. */
  boolean wasLost(long packet) {
    return noteLost[(int) (packet % NOTES)];
  }
}
