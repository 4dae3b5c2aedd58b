package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.clock.ClockOffset;
import io.primerate.internal.engine.clock.FrameQueue;
import io.primerate.internal.engine.kernel.samples.FloatSamples;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.kernel.samples.ShortSamples;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.stage.FrameCounter;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Joins two devices whose clocks differ slightly, such as a microphone or a network and a sound
 * card. One thread writes packets as they arrive, and another reads blocks as they are due. The
 * bridge converts between their nominal rates, and steers that ratio so as to hold a latency.
 *
 * <p>The latency is the time from when a frame would arrive, if frames came one by one, until the
 * read that starts with it. It has to cover a packet, a block, their jitter, and about 5 ms for the
 * filters and a fade. Reads give silence until there is that much audio.
 *
 * <p>Neither thread ever waits for the other, and the reader allocates nothing. Any thread may ask
 * for the figures. Samples are interleaved, offsets are indexes into the arrays, and counts are
 * frames.
 */
public final class ClockBridge {
  /**
   * The most by which the ratio leaves the nominal one, and by which it is steered off the drift.
   */
  private static final double RANGE = 0.005;

  private static final double STEERING = 0.002;

  private static final double LONGEST_LATENCY = 60;
  private static final int MOST_SAMPLES = 1 << 25;
  private static final double FADE_SECONDS = 0.002;

  /** Frames that are converted at once, so that buffers have their size from the start. */
  private static final int BLOCK = 256;

  private final Converter<?> converter;
  private final FrameCounter counter;
  private final double inputRate;
  private final double outputRate;
  private final double target;
  private final LongSupplier clock;
  private final FrameQueue queue;
  private final ClockOffset clocks = new ClockOffset();
  private final float[] block;
  private final int fadeFrames;

  /** The reader's own time at the start of its read, counted in its frames. */
  private double readerSeconds;

  private long packetsSeen;
  private boolean waiting = true;

  /** Whether a packet has come since the wait began. */
  private boolean heard;

  /** The frames that have been played since the wait ended, and that are left until the next. */
  private long played;

  private long left;

  private volatile boolean overflowed;
  private volatile double latency;
  private volatile double drift;
  private volatile double ratio;
  private final AtomicLong underruns = new AtomicLong();
  private final AtomicLong overruns = new AtomicLong();

  private ClockBridge(
      Plan plan, Converter<?> converter, double target, int capacity, LongSupplier clock) {
    this.converter = converter;
    this.target = target;
    this.clock = clock;
    counter = converter.counter();
    inputRate = plan.inputRate();
    outputRate = plan.outputRate();
    ratio = outputRate / inputRate;
    queue = new FrameQueue(converter.inputChannels(), capacity);
    block = new float[BLOCK * converter.inputChannels()];
    fadeFrames = (int) Math.ceil(FADE_SECONDS * inputRate);
    warmUp();
  }

  /**
   * {@return a bridge with the default options}
   *
   * @param latency in seconds
   */
  public static ClockBridge create(
      double inputRate, double outputRate, int channels, double latency) {
    return create(
        inputRate, outputRate, channels, latency, ResamplerOptions.defaults(), System::nanoTime);
  }

  /**
   * {@return a bridge}
   *
   * @param latency in seconds
   * @param nanoClock tells both threads the time, as {@link System#nanoTime} does
   * @throws IllegalArgumentException as {@link Resampler#variable}, or if the latency cannot be
   *     held
   */
  public static ClockBridge create(
      double inputRate,
      double outputRate,
      int channels,
      double latency,
      ResamplerOptions options,
      LongSupplier nanoClock) {
    Limits.require(inputRate, outputRate);
    Limits.requireChannels(channels);
    double nominal = outputRate / inputRate;
    Plan plan =
        Plan.variable(inputRate, outputRate, options, nominal * (1 - RANGE), nominal * (1 + RANGE));
    double least = plan.delay() + FADE_SECONDS;
    // Twice the latency is an overrun, and a second more lets the reader find that out.
    double most = Math.min(LONGEST_LATENCY, (MOST_SAMPLES / inputRate / channels - 1) / 2);
    if (!(latency > least && latency <= most)) {
      throw Limits.refusal(
          "the latency must be from %s to %s seconds, not %s",
          (float) least, (float) most, latency);
    }
    Converter<?> converter =
        plan.open(
            options.mix(channels, options.outputChannels(channels)),
            options.withDelay(Delay.REMOVED),
            outputRate);
    return new ClockBridge(
        plan,
        converter,
        latency,
        (int) Math.ceil((2 * latency + 1) * inputRate),
        Objects.requireNonNull(nanoClock));
  }

  /** Runs larger blocks than any read will, so that no buffer has to grow later. */
  private void warmUp() {
    converter.keepOwnScratch();
    int frames = 4 * BLOCK;
    short[] discarded = new short[frames * converter.outputChannels()];
    for (int round = 0; round < 32; round++) {
      converter.setRatio(ratio * (1 + (round % 2 == 0 ? RANGE : -RANGE)), 0);
      supply(counter.inputFor(frames));
      converter.pull(ShortSamples.INSTANCE, discarded, null, 0, frames);
    }
  }

  /** Takes a packet that has just arrived. If the reader has stalled, it may be dropped. */
  public void write(float[] samples, int offset, int frames) {
    write(FloatSamples.INSTANCE, samples, offset, frames);
  }

  /** Takes a packet that has just arrived. If the reader has stalled, it may be dropped. */
  public void write(short[] samples, int offset, int frames) {
    write(ShortSamples.INSTANCE, samples, offset, frames);
  }

  private <S> void write(SampleFormat<S> format, S samples, int offset, int frames) {
    Limits.requireRange(Array.getLength(samples), offset, frames, converter.inputChannels());
    if (!overflowed && queue.write(format, samples, offset, frames, clock.getAsLong()) < frames) {
      overruns.incrementAndGet();
      overflowed = true;
    }
  }

  /** Gives exactly so many frames, which are due now. */
  public void read(float[] samples, int offset, int frames) {
    read(FloatSamples.INSTANCE, samples, offset, frames);
  }

  /** Gives exactly so many frames, which are due now. */
  public void read(short[] samples, int offset, int frames) {
    read(ShortSamples.INSTANCE, samples, offset, frames);
  }

  private <S> void read(SampleFormat<S> format, S samples, int offset, int frames) {
    Limits.requireRange(Array.getLength(samples), offset, frames, converter.outputChannels());
    observeArrivals();
    checkBacklog();
    steer();
    for (int done = 0, count; done < frames; done += count) {
      count = Math.min(BLOCK, frames - done);
      supply(counter.inputFor(count));
      converter.pull(format, samples, null, offset + done * converter.outputChannels(), count);
    }
    clocks.advance(frames / outputRate);
    readerSeconds += frames / outputRate;
  }

  /**
   * Each packet tells how far the writer's time, counted in its frames, is ahead of the reader's.
   */
  private void observeArrivals() {
    long packets = queue.packets();
    long now = clock.getAsLong();
    for (long packet = Math.max(packetsSeen, queue.oldestNote()); packet < packets; packet++) {
      double reading =
          queue.framesAt(packet) / inputRate + (now - queue.nanosAt(packet)) * 1e-9 - readerSeconds;
      if (waiting) {
        clocks.restart(reading);
        heard = true;
      } else {
        clocks.observe(reading);
      }
    }
    packetsSeen = packets;
  }

  /** The latency that the next frame of the queue has, if it is the next to go into the filters. */
  private double nextLatency() {
    double inFilters = counter.pushed() - converter.timebase().positionOf(counter.pulled());
    return readerSeconds + clocks.offset() - (queue.read() - inFilters) / inputRate;
  }

  private void checkBacklog() {
    if (waiting && overflowed) {
      // What is queued is old, and what should follow it is lost.
      queue.drop(queue.size());
      heard = false;
      overflowed = false;
    } else if (waiting && heard && nextLatency() > target * 4 / 3) {
      long surplus = Math.min(queue.size(), (long) ((nextLatency() - target) * inputRate));
      queue.drop(surplus);
      overruns.addAndGet(surplus > 0 ? 1 : 0);
    } else if (!waiting
        && left > fadeFrames
        && (overflowed || queue.size() > 2 * target * inputRate)) {
      left = Math.min(fadeFrames, queue.size());
    }
  }

  private void steer() {
    double steering = 0;
    if (!waiting) {
      latency = nextLatency();
      steering =
          Math.max(-STEERING, Math.min(STEERING, (latency - target) / clocks.settlingTime()));
    }
    drift = clocks.drift();
    ratio =
        outputRate
            / inputRate
            * Math.max(1 - RANGE, Math.min(1 + RANGE, 1 / (1 + drift + steering)));
    converter.setRatio(ratio, 0);
  }

  /** Pushes so many frames: from the queue, faded at both ends of a run, or else silence. */
  private void supply(long frames) {
    for (long needed = frames; needed > 0; ) {
      int count = (int) Math.min(BLOCK, needed);
      count = waiting ? silence(count) : audio(count);
      converter.push(FloatSamples.INSTANCE, block, null, 0, count);
      needed -= count;
    }
  }

  private int silence(int frames) {
    double missing = heard ? (target - nextLatency()) * inputRate : frames;
    boolean inTime = missing > -target / 3 * inputRate;
    if (missing < 1 && inTime && queue.size() > fadeFrames) {
      waiting = false;
      played = 0;
      left = Long.MAX_VALUE;
      return 0;
    }
    Arrays.fill(block, 0);
    return missing < 1 ? frames : (int) Math.min(frames, missing);
  }

  private int audio(int frames) {
    long queued = queue.size();
    if (left > queued + frames + fadeFrames && queued < frames + fadeFrames) {
      underruns.incrementAndGet();
      left = queued;
    }
    int count = (int) Math.min(frames, left);
    int channels = converter.inputChannels();
    queue.take(block, count);
    for (int i = 0;
        (played < fadeFrames || left - count < fadeFrames) && i < count * channels;
        i++) {
      block[i] *=
          Math.min(1, Math.min(played + 1 + i / channels, left - i / channels) / (fadeFrames + 1f));
    }
    played += count;
    left -= count;
    if (left == 0) {
      waiting = true;
      heard = false;
    }
    return count;
  }

  /** {@return the latency in seconds, as last estimated while audio was playing; before that, 0} */
  public double latency() {
    return latency;
  }

  /**
   * {@return by how many parts per million the writer's clock is estimated to be the faster one}
   */
  public double driftPpm() {
    return drift * 1e6;
  }

  /** {@return output frames per input frame, as the latest read steered it} */
  public double ratio() {
    return ratio;
  }

  /** {@return how often the audio ran out, and faded to silence until there was enough again} */
  public long underruns() {
    return underruns.get();
  }

  /** {@return how often audio was dropped, because about twice the latency or more had piled up} */
  public long overruns() {
    return overruns.get();
  }
}
