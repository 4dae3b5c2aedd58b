package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A buffer of the frames before or after a stage that are still needed. Each channel has one array,
 * in which its frames are dealt out to the rows that the next stage wants (see {@link Frames}).
 * Arrays grow to the largest block seen. They only ever hold samples of this stream, so whatever a
 * kernel reads beyond its inputs is finite.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Window<A> implements Channels<A> {
  /** The least room, in frames. Several short packets fit before the contents have to be moved. */
  private static final int SMALLEST = 1024;

  /**
   * Room for more frames than this counts as a backlog. It grows in large steps, and a restart
   * gives it up.
   */
  private static final int BACKLOG = 1 << 15;

  private final Precision<A> precision;
  private final List<A> arrays;
  private final Frames<A> view;
  private final int rows;
  private final int margin;

  /** The length of a row, which is the number of columns that there is room for. */
  private int pitch;

  /** The frame at the start of the first row. */
  private long origin;

  /** The first frame that will still be read, and the one after the last that has been written. */
  private long needed;

  private long end;

  /** The frame at which {@link #channel} starts its views. */
  private long cursor;

  Window(Precision<A> precision, int channels, int rows, int margin) {
    this.precision = precision;
    this.rows = rows;
    this.margin = margin;
    view = new Frames<>(precision);
    arrays = new ArrayList<>(Collections.nCopies(channels, precision.allocate(0)));
  }

  Window<A> copy() {
    Window<A> copy = new Window<>(precision, channels(), rows, margin);
    Collections.copy(copy.arrays, arrays);
    copy.pitch = pitch;
    copy.origin = origin;
    copy.needed = needed;
    copy.end = end;
    copy.move(origin, pitch, true);
    return copy;
  }

  /** Starts afresh, with silence from frame {@code from} to just before {@code to}. */
  void restart(long from, long to) {
    restart(from, from, to);
  }

  /**
   * Starts afresh with silence from {@code from} to just before {@code to}, and notes that only the
   * frames from {@code firstNeeded} on will be read.
   */
  void restart(long firstNeeded, long from, long to) {
    needed = firstNeeded;
    origin = columnStart(Math.min(from, to));
    end = origin;
    if (pitch == 0 || (long) pitch * rows > BACKLOG) {
      move(origin, (int) columns(Math.max(SMALLEST, to - origin)), true);
    }
    append(to, false);
  }

  /** Adds frames up to just before {@code to}: copies of the last one, or silence. */
  void append(long to, boolean held) {
    reserve(to);
    for (int channel = 0; channel < channels(); channel++) {
      Frames<A> frames = view(channel, end);
      A array = frames.array();
      for (int k = 0; k < Math.min(rows, to - end); k++) {
        int count = (int) columns(to - end - k);
        if (held) {
          precision.copy(array, frames.index(-1), 0, array, frames.index(k), 1, count);
        } else {
          precision.clear(array, frames.index(k), frames.index(k) + count);
        }
      }
    }
    end = to;
  }

  /**
   * Makes room for the frames below {@code to}. That may move the frames, so views have to be taken
   * afterwards.
   */
  void reserve(long to) {
    if (to - origin <= (long) pitch * rows) {
      return;
    }
    long newOrigin = Math.max(origin, columnStart(Math.min(needed, end - 1)));
    long wanted = columns(to - newOrigin);
    long most = (Integer.MAX_VALUE - 8 - 2L * margin) / rows - 1;
    // Some room stays free, or a long queue would be moved for every few frames.
    if (wanted + wanted / 16 <= pitch) {
      move(newOrigin, pitch, false);
    } else if (wanted <= most) {
      long grown = (long) pitch * rows > BACKLOG ? pitch * 3L / 2 : 0;
      move(newOrigin, (int) Math.min(most, Math.max(grown, wanted + wanted / 12)), true);
    } else {
      throw new IllegalStateException("too many frames are waiting; pull some output first");
    }
  }

  private void move(long newOrigin, int newPitch, boolean toNewArrays) {
    int dropped = (int) columns(newOrigin - origin);
    int kept = (int) columns(end - newOrigin);
    // All memory is taken first, so that nothing has changed if there is none.
    List<A> targets = toNewArrays ? allocate(rows * newPitch + 2 * margin) : arrays;
    for (int channel = 0; channel < channels(); channel++) {
      A from = arrays.get(channel);
      A to = targets.get(channel);
      for (int row = 0; kept > 0 && row < rows; row++) {
        precision.copy(from, margin + row * pitch + dropped, to, margin + row * newPitch, kept);
      }
      arrays.set(channel, to);
    }
    origin = newOrigin;
    pitch = newPitch;
    if (toNewArrays) {
      // The view must not keep an old array alive.
      view(0, origin);
    }
  }

  private List<A> allocate(int length) {
    List<A> fresh = new ArrayList<>(channels());
    while (fresh.size() < channels()) {
      fresh.add(precision.allocate(length));
    }
    return fresh;
  }

  private long columnStart(long frame) {
    return Math.floorDiv(frame, (long) rows) * rows;
  }

  private long columns(long frames) {
    return Math.floorDiv(frames + rows - 1, (long) rows);
  }

  /** Declares the frames below {@code to} written. */
  public void commit(long to) {
    end = to;
  }

  /** Declares the frames below {@code frame} no longer needed. */
  public void release(long frame) {
    needed = frame;
  }

  /** The frame after the last that has been written. */
  public long end() {
    return end;
  }

  /** The rows that the frames are dealt out to. */
  public int rows() {
    return rows;
  }

  @Override
  public int channels() {
    return arrays.size();
  }

  /** All channels, with this frame as frame 0. */
  public Channels<A> from(long frame) {
    cursor = frame;
    return this;
  }

  @Override
  public Frames<A> channel(int channel) {
    return view(channel, cursor);
  }

  /** A window of the same shape that holds at least {@code frames} frames of silence. */
  public Window<A> silence(int frames) {
    Window<A> silence = new Window<>(precision, channels(), rows, margin);
    silence.restart(0, frames + (long) Frames.WIDEST_VECTOR * rows);
    return silence;
  }

  /** A channel, with this frame as frame 0. There is only one view, which the next call moves. */
  Frames<A> view(int channel, long frame) {
    return view.point(arrays.get(channel), rows, margin, pitch, (int) (frame - origin));
  }

  /** Frames of one channel in the order of time, for stages that always compute in doubles. */
  double[] read(int channel, long from, long to, Scratch<A> scratch) {
    int count = (int) (to - from);
    A samples = scratch.array(Scratch.Use.KERNEL, count);
    view(channel, from).get(samples, 0, 0, 1, count);
    double[] widened = scratch.doubles().array(Scratch.Use.INPUT, count);
    precision.widen(samples, widened, count);
    return widened;
  }

  /** Writes outputs that were computed in doubles after the end of a channel. */
  void write(int channel, double[] samples, int count, Scratch<A> scratch) {
    A narrowed = scratch.array(Scratch.Use.KERNEL, count);
    precision.narrow(samples, narrowed, count);
    view(channel, end).put(narrowed, 0, 0, 1, count);
  }
}
