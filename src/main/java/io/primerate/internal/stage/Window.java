package io.primerate.internal.stage;

import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.Precision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The frames between two stages that are still needed, one array a channel. Arrays grow to the
 * largest block seen and then stay. A margin of older frames lies before the needed ones and a
 * margin of finite leftovers after them, for kernels that work in whole vectors.
 *
 * <p>A paired window has two arrays a channel, for the even and the odd frames. Between a half-band
 * and an N/2 stage that saves interleaving them, only to split them again.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Window<A> {
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  /** Lets short packets go a few times without a move. */
  private static final int SMALLEST = 1280;

  private final Precision<A> precision;
  private final List<A> arrays;

  /** Arrays a channel. */
  private final int ways;

  private final int margin;
  private final A silence;
  private int capacity;

  /** The frame at index 0 of the arrays. */
  private long origin;

  private long needed;
  private long end;

  Window(Precision<A> precision, int channelCount, int margin, boolean paired) {
    this.precision = precision;
    ways = paired ? 2 : 1;
    this.margin = margin * ways;
    silence = precision.kernels().allocate(margin);
    arrays = new ArrayList<>(Collections.nCopies(channelCount * ways, silence));
  }

  Window<A> copy() {
    Window<A> copy = new Window<>(precision, channelCount(), margin / ways, isPaired());
    Collections.copy(copy.arrays, arrays);
    copy.origin = origin;
    copy.needed = needed;
    copy.end = end;
    copy.move(origin, capacity, true);
    return copy;
  }

  /** Starts afresh, with silence from frame {@code from} to just before {@code to}. */
  void restart(long from, long to) {
    needed = from;
    origin = (Math.min(from, to) - margin) & -ways;
    end = origin;
    appendSilence(to);
  }

  void appendSilence(long to) {
    reserve(to);
    int stop = slots(to - origin);
    for (int array = 0; array < arrays.size(); array++) {
      for (int at = index(end) / ways; at < stop; at += margin / ways) {
        System.arraycopy(silence, 0, arrays.get(array), at, Math.min(margin / ways, stop - at));
      }
    }
    end = to;
  }

  /** Makes room for the frames below {@code to}. Arrays and indexes are only valid after it. */
  void reserve(long to) {
    if (to + margin - origin <= capacity) {
      return;
    }
    long newOrigin = Math.max(origin, (Math.min(needed, end) - margin) & -ways);
    long length = to + margin - newOrigin;
    // Some room stays free, or a long queue would be moved for every few frames.
    if (length + length / 16 <= capacity) {
      move(newOrigin, capacity, false);
    } else if (length <= MAX_CAPACITY) {
      move(newOrigin, (int) Math.min(MAX_CAPACITY, Math.max(SMALLEST, length + length / 12)), true);
    } else {
      throw new IllegalStateException("too many frames are waiting; pull some output first");
    }
  }

  private void move(long newOrigin, int newCapacity, boolean toNewArrays) {
    for (int array = 0; array < arrays.size(); array++) {
      A from = arrays.get(array);
      A to = toNewArrays ? precision.kernels().allocate(slots(newCapacity)) : from;
      System.arraycopy(from, slots(newOrigin - origin), to, 0, slots(end - newOrigin));
      arrays.set(array, to);
    }
    origin = newOrigin;
    capacity = newCapacity;
  }

  /** The places that so many frames take in each array. */
  private int slots(long frames) {
    return (int) (isPaired() ? (frames + 1) >> 1 : frames);
  }

  /** Declares the frames below {@code to} written. */
  void commit(long to) {
    end = to;
  }

  /**
   * As {@link #commit}, and wipes what a kernel wrote beyond. Kernels multiply such leftovers by
   * zero, so they must not go round through shared scratch rows and grow until they overflow.
   */
  void commitAndWipe(long to) {
    end = to;
    for (int array = 0; array < arrays.size(); array++) {
      int at = slots(to - origin - array % ways);
      System.arraycopy(silence, 0, arrays.get(array), at, Kernels.MARGIN);
    }
  }

  /** Declares the frames below {@code frame} no longer needed. */
  void release(long frame) {
    needed = frame;
  }

  long end() {
    return end;
  }

  boolean isPaired() {
    return ways == 2;
  }

  int channelCount() {
    return slots(arrays.size());
  }

  /** All frames of a channel, or in a paired window the even ones. */
  A channel(int channel) {
    return arrays.get(channel * ways);
  }

  /** The odd frames of a channel of a paired window. */
  A odd(int channel) {
    return arrays.get(channel * ways + 1);
  }

  /** Where a frame stands, or in a paired window twice that, plus 1 if it is odd. */
  int index(long frame) {
    return (int) (frame - origin);
  }
}
