package io.primerate.internal.engine.clock;

import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import java.util.Arrays;

/**
 * Takes audio from a {@link ByteQueue} so that it never stops with a click. While more of an
 * utterance is to come, it leaves a few milliseconds in the queue as a reserve. If the queue runs
 * low, it stops where the signal passes through zero, which changes no sample. Only where there is
 * no such place does it fade out, and in again later. All positions here are frames.
 */
public final class ClickFreeReader {
  /** The length of the reserve, and so of the longest fade. */
  private static final double RESERVE_SECONDS = 0.005;

  /** A step of this size is not heard, however smooth the signal is around it. */
  private static final double INAUDIBLE = 0.002;

  private static final long NEVER = Long.MAX_VALUE;

  private final FrameBytes frames;
  private final int frameSize;
  private final int channels;
  private final int capacity;
  private final int reserve;
  private final double[] samples;
  private ByteQueue queue;
  private long position;

  /** Whether the line has been given silence since the last audio. */
  private boolean silent = true;

  /** The latest place that was found at which the audio can stop without a click. */
  private long smoothStop;

  private long fadeOutStart;
  private long fadeOutEnd = NEVER;
  private long fadeInStart;
  private long fadeInEnd;

  /** A reader of frames in this layout, at a rate in hertz. */
  public ClickFreeReader(ByteQueue queue, FrameLayout layout, double rate) {
    this.queue = queue;
    frames = new FrameBytes(layout);
    frameSize = layout.frameSize();
    channels = layout.channels();
    capacity = frames.reserve(Integer.MAX_VALUE);
    reserve = (int) Math.max(1, Math.min(RESERVE_SECONDS * rate, capacity / 2 - 1));
    samples = new double[capacity * channels];
    // The tables of a format are made at its first use, which must not be on the reading thread.
    silence(1);
  }

  /** Holds the frames of the latest {@link #next} or {@link #silence}. */
  public byte[] bytes() {
    return frames.bytes;
  }

  /** Brings up to so many frames of silence into {@link #bytes}, and returns how many. */
  public int silence(int wanted) {
    int count = Math.min(wanted, capacity);
    Arrays.fill(samples, 0, count * channels, 0);
    frames.write(samples, count * channels);
    silent = true;
    return count;
  }

  /**
   * Brings up to so many frames of audio into {@link #bytes}, and returns how many. It only returns
   * 0 where silence can follow without a click.
   *
   * @param latest the queue to read. If it is a new one, the old one is first faded out.
   */
  @SuppressWarnings("ReferenceEquality")
  public int next(int wanted, ByteQueue latest) {
    if (queue != latest && fadeOutEnd == NEVER) {
      fadeOutTo(silent ? position : Math.min(queue.written() / frameSize, position + reserve));
    }
    if (position == fadeOutEnd) {
      boolean switches = queue != latest;
      queue = latest;
      position = switches ? 0 : position;
      smoothStop = position;
      fadeOutEnd = NEVER;
      fadeInStart = position;
      fadeInEnd = switches ? 0 : position + reserve;
    }
    int most = Math.min(wanted, capacity);
    int count = (int) Math.min(most, (fadeOutEnd == NEVER ? end(most) : fadeOutEnd) - position);
    if (count > 0) {
      take(count);
    }
    return count;
  }

  /** How far the audio may go now, where so many frames are wanted. */
  private long end(int wanted) {
    // Read in this order, the first cannot have passed the second.
    long finished = queue.finished() / frameSize;
    long written = queue.written() / frameSize;
    if (finished >= fadeInStart) {
      // A fade that was meant for one utterance does not reach into the next.
      fadeInEnd = Math.min(fadeInEnd, finished);
    }
    long spare = Math.max(Math.max(finished, position), written - reserve);
    if (spare >= position + wanted || spare == written) {
      return spare;
    }
    smoothStop = Math.max(smoothStop, finished);
    if (findSmoothStop(spare, written)) {
      return smoothStop;
    }
    fadeOutTo(Math.max(spare, Math.min(written, position + reserve)));
    return fadeOutEnd;
  }

  /**
   * Looks near the end of the queue for a place between two frames that are no larger than the
   * signal's own steps. It takes the last such place before the reserve, or else the first in it.
   */
  private boolean findSmoothStop(long spare, long written) {
    long first = Math.max(position, written - 2L * reserve);
    int count = (int) (written - first);
    queue.peek(first * frameSize, frames.bytes, count * frameSize);
    frames.read(samples, count * channels);
    double limit = INAUDIBLE;
    for (int i = channels; i < count * channels; i++) {
      limit = Math.max(limit, Math.abs(samples[i] - samples[i - channels]));
    }
    for (int k = 1; k < count && (first + k <= spare || smoothStop < first); k++) {
      smoothStop = isWithin(limit, k) ? Math.max(smoothStop, first + k) : smoothStop;
    }
    return smoothStop >= first;
  }

  /** Whether this frame of the samples and the one before it are within a limit. */
  private boolean isWithin(double limit, int frame) {
    for (int i = (frame - 1) * channels; i < (frame + 1) * channels; i++) {
      if (Math.abs(samples[i]) > limit) {
        return false;
      }
    }
    return true;
  }

  private void fadeOutTo(long end) {
    fadeOutStart = Math.max(position, end - reserve);
    fadeOutEnd = end;
  }

  private void take(int count) {
    queue.peek(position * frameSize, frames.bytes, count * frameSize);
    if (position < fadeInEnd || fadeOutEnd != NEVER) {
      fade(count);
    }
    position += count;
    queue.moveTo(position * frameSize);
    silent = false;
  }

  private void fade(int count) {
    frames.read(samples, count * channels);
    for (int i = 0; i < count * channels; i++) {
      long frame = position + i / channels;
      if (frame < fadeInEnd) {
        samples[i] *= (frame - fadeInStart + 1.0) / (reserve + 1);
      }
      if (fadeOutEnd != NEVER && frame >= fadeOutStart) {
        samples[i] *= (fadeOutEnd - frame) / (fadeOutEnd - fadeOutStart + 1.0);
      }
    }
    frames.write(samples, count * channels);
  }
}
