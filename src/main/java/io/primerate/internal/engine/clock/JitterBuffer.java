package io.primerate.internal.engine.clock;

import io.primerate.internal.engine.kernel.samples.SampleReader;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Holds packets from one clock until they are due on another. For the reader it supplies an
 * unbroken run of frames, faded to silence wherever audio is missing, and says how much faster or
 * slower those have to be played to hold a latency. Times are in seconds.
 */
public final class JitterBuffer {
  /** The time that audio takes to fade in or out. */
  public static final double FADE_SECONDS = 0.002;

  /** The most by which the speed is steered away from the drift, to correct the latency. */
  private static final double STEERING = 0.002;

  private final double rate;
  private final int channels;
  private final double target;
  private final int fadeFrames;
  private final FrameQueue queue;
  private final ClockOffset clocks = new ClockOffset();

  /** The reader's own time at the start of its read, counted in its frames. */
  private double readerSeconds;

  private long packetsSeen;

  /** Whether the reader gets silence until there is enough audio. */
  private boolean waiting = true;

  /** Whether a packet has come since the wait began. */
  private boolean heard;

  /** Whether the wait began with an underrun, which a report of loss may yet explain. */
  private boolean ranOut;

  /** If it did, the end of the lost frames: their time is passing during the wait. Otherwise 0. */
  private long lostUntil;

  /** The frames that have been played since the wait ended, and that are left until the next. */
  private long played;

  private long left;
  private volatile boolean overflowed;
  private volatile double latency;
  private volatile double drift;
  private final AtomicLong underruns = new AtomicLong();
  private final AtomicLong overruns = new AtomicLong();

  /** For frames of a nominal rate, to be held for the target latency. */
  public JitterBuffer(double rate, int channels, double target) {
    this.rate = rate;
    this.channels = channels;
    this.target = target;
    fadeFrames = (int) Math.ceil(FADE_SECONDS * rate);
    // Twice the latency is an overrun, and a second more lets the reader find that out.
    queue = new FrameQueue(channels, (int) Math.ceil((2 * target + 1) * rate), fadeFrames);
  }

  /** For the writer: adds a packet or a part of one, as far as the reader has left room. */
  public <S> void write(SampleReader<S> format, S samples, int at, int frames) {
    if (overflowed) {
      return;
    }
    int room = queue.room();
    queue.write(format, samples, at, Math.min(frames, room));
    if (frames > room) {
      overruns.incrementAndGet();
      overflowed = true;
    }
  }

  /** For the writer: says that the frames so far had arrived at this time. */
  public void arrived(long nanos) {
    if (!overflowed) {
      queue.note(nanos, false);
    }
  }

  /** For the writer: counts frames that will never come. More than fit are an outage like any. */
  public void lose(int frames) {
    if (!overflowed && frames > 0 && frames < queue.room() - target * rate) {
      queue.conceal(frames);
      queue.note(0, true);
    }
  }

  /**
   * For the reader, before each block: returns the speed at which to play, where 1 is nominal.
   *
   * @param inFilters the frames that were supplied and have not been heard yet
   */
  public double speed(LongSupplier nanoClock, double inFilters) {
    observeArrivals(nanoClock);
    checkBacklog(inFilters);
    double steering = 0;
    if (!waiting) {
      latency = nextLatency(inFilters);
      double correction = (latency - target) / clocks.settlingTime();
      steering = Math.max(-STEERING, Math.min(STEERING, correction));
    }
    drift = clocks.drift();
    return 1 + drift + steering;
  }

  /** For the reader, after each block: lets its time pass. */
  public void advance(double seconds) {
    clocks.advance(seconds);
    readerSeconds += seconds;
  }

  /** Each packet tells how far the writer's time, counted in frames, is ahead of the reader's. */
  private void observeArrivals(LongSupplier nanoClock) {
    long packets = queue.packets();
    long now = nanoClock.getAsLong();
    for (long packet = Math.max(packetsSeen, queue.oldestNote()); packet < packets; packet++) {
      if (queue.wasLost(packet)) {
        // When a loss is noticed says nothing about the writer's clock.
        observeLoss(queue.framesAt(packet));
        continue;
      }
      double reading =
          queue.framesAt(packet) / rate + (now - queue.nanosAt(packet)) * 1e-9 - readerSeconds;
      if (waiting && lostUntil == 0) {
        clocks.restart(reading);
        heard = true;
      } else {
        clocks.observe(reading);
      }
      // Audio that does come was late, and not lost.
      ranOut = false;
    }
    packetsSeen = packets;
  }

  /** A loss is often only noticed with the next packet. The clocks are then still in step. */
  private void observeLoss(long end) {
    if (ranOut) {
      underruns.decrementAndGet();
    }
    if (ranOut || lostUntil > 0) {
      lostUntil = end;
      heard = true;
    }
    ranOut = false;
  }

  /** The latency that the next frame of the queue has, if it is the next to be supplied. */
  private double nextLatency(double inFilters) {
    return readerSeconds + clocks.offset() - (queue.read() - inFilters) / rate;
  }

  private void checkBacklog(double inFilters) {
    if (waiting && overflowed) {
      // What is queued is old, and what should follow it is lost.
      queue.drop(queue.size());
      heard = false;
      ranOut = false;
      lostUntil = 0;
      overflowed = false;
    } else if (waiting && heard) {
      dropWhatIsLate(inFilters);
    } else if (!waiting && left > fadeFrames && (overflowed || queue.size() > 2 * target * rate)) {
      left = Math.min(fadeFrames, queue.size());
    }
  }

  private void dropWhatIsLate(double inFilters) {
    queue.drop(Math.max(0, Math.min(lostUntil - queue.read(), lateFrames(inFilters))));
    if (nextLatency(inFilters) > target * 4 / 3 && queue.size() > 0) {
      queue.drop(Math.min(queue.size(), lateFrames(inFilters)));
      overruns.incrementAndGet();
    }
  }

  private long lateFrames(double inFilters) {
    return (long) ((nextLatency(inFilters) - target) * rate);
  }

  /** For the reader: writes up to so many frames of audio or silence, and returns how many. */
  public int supply(float[] block, int frames, double inFilters) {
    return waiting ? silence(block, frames, inFilters) : audio(block, frames);
  }

  private int silence(float[] block, int frames, double inFilters) {
    double missing = heard ? (target - nextLatency(inFilters)) * rate : frames;
    boolean inTime = missing > -target / 3 * rate;
    if (missing < 1 && inTime && queue.size() > fadeFrames) {
      waiting = false;
      lostUntil = 0;
      played = 0;
      left = Long.MAX_VALUE;
      return 0;
    }
    Arrays.fill(block, 0);
    return missing < 1 ? frames : (int) Math.min(frames, missing);
  }

  private int audio(float[] block, int frames) {
    long queued = queue.size();
    if (left > queued + frames + fadeFrames && queued < frames + fadeFrames) {
      underruns.incrementAndGet();
      ranOut = true;
      left = queued;
    }
    int count = (int) Math.min(frames, left);
    queue.take(block, count);
    boolean fades = played < fadeFrames || left - count < fadeFrames;
    for (int i = 0; fades && i < count * channels; i++) {
      long fromAnEnd = Math.min(played + 1 + i / channels, left - i / channels);
      block[i] *= Math.min(1, fromAnEnd / (fadeFrames + 1f));
    }
    played += count;
    left -= count;
    if (left == 0) {
      waiting = true;
      heard = lostUntil > 0;
    }
    return count;
  }

  /** The latency, as last estimated while audio was playing. */
  public double latency() {
    return latency;
  }

  /** By how much the writer's clock is the faster one, as a fraction. */
  public double drift() {
    return drift;
  }

  /** How often the audio ran out, other than by a reported loss. */
  public long underruns() {
    return underruns.get();
  }

  /** How often audio was dropped. */
  public long overruns() {
    return overruns.get();
  }
}
