package io.primerate.internal.stage;

import io.primerate.internal.kernel.Precision;
import java.util.ArrayList;
import java.util.List;

/**
 * The frames between two stages that are still needed, one array a channel. Arrays grow to the
 * largest block seen and then stay. A margin of older frames lies before the needed ones and a
 * margin of finite leftovers after them, for kernels that work in whole vectors.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Window<A> {
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  private final Precision<A> precision;
  private final List<A> channels;
  private final int margin;
  private final A silence;
  private int capacity;

  /** The frame at index 0 of the arrays. */
  private long origin;

  private long needed;
  private long end;

  Window(Precision<A> precision, int channelCount, int margin) {
    this.precision = precision;
    this.margin = margin;
    silence = precision.kernels().allocate(margin);
    channels = new ArrayList<>(channelCount);
    for (int channel = 0; channel < channelCount; channel++) {
      channels.add(silence);
    }
  }

  Window<A> copy() {
    Window<A> copy = new Window<>(precision, channels.size(), margin);
    copy.channels.clear();
    copy.channels.addAll(channels);
    copy.origin = origin;
    copy.needed = needed;
    copy.end = end;
    copy.move(origin, capacity, true);
    return copy;
  }

  /** Starts afresh, with silence from frame {@code from} to just before {@code to}. */
  void restart(long from, long to) {
    needed = from;
    origin = Math.min(from, to) - margin;
    end = origin;
    appendSilence(to);
  }

  void appendSilence(long to) {
    reserve(to);
    for (int channel = 0; channel < channels.size(); channel++) {
      for (long frame = end; frame < to; frame += margin) {
        int count = (int) Math.min(margin, to - frame);
        System.arraycopy(silence, 0, channels.get(channel), index(frame), count);
      }
    }
    end = to;
  }

  /** Makes room for the frames below {@code to}. Arrays and indexes are only valid after it. */
  void reserve(long to) {
    if (to + margin - origin <= capacity) {
      return;
    }
    long newOrigin = Math.max(origin, Math.min(needed, end) - margin);
    long length = to + margin - newOrigin;
    // Some room stays free, or a long queue would be moved for every few frames.
    if (length + length / 16 <= capacity) {
      move(newOrigin, capacity, false);
    } else if (length <= MAX_CAPACITY) {
      move(newOrigin, (int) Math.min(MAX_CAPACITY, length + length / 8), true);
    } else {
      throw new IllegalStateException("too many frames are waiting; pull some output first");
    }
  }

  private void move(long newOrigin, int newCapacity, boolean toNewArrays) {
    for (int channel = 0; channel < channels.size(); channel++) {
      A from = channels.get(channel);
      A to = toNewArrays ? precision.kernels().allocate(newCapacity) : from;
      System.arraycopy(from, index(newOrigin), to, 0, (int) (end - newOrigin));
      channels.set(channel, to);
    }
    origin = newOrigin;
    capacity = newCapacity;
  }

  /** Declares the frames below {@code to} written. */
  void commit(long to) {
    end = to;
  }

  /** Declares the frames below {@code frame} no longer needed. */
  void release(long frame) {
    needed = frame;
  }

  long end() {
    return end;
  }

  int channelCount() {
    return channels.size();
  }

  A channel(int channel) {
    return channels.get(channel);
  }

  int index(long frame) {
    return (int) (frame - origin);
  }
}
