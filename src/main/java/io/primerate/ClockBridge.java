package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.clock.JitterBuffer;
import io.primerate.internal.engine.kernel.samples.FloatSamples;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.kernel.samples.ShortSamples;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.stage.FrameCounter;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Objects;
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
 * for the figures. Samples are interleaved, and offsets are indexes into the arrays. Counts are
 * frames for arrays of samples, and bytes for bytes. A bridge that was not made from {@link
 * PcmFormat}s takes and gives bytes as little-endian samples of 16 bits.
 */
public final class ClockBridge {
  /** The most by which the ratio leaves the nominal one. */
  private static final double RANGE = 0.005;

  private static final double LONGEST_LATENCY = 60;
  private static final int MOST_SAMPLES = 1 << 25;

  /** Frames that are converted at once, so that buffers have their size from the start. */
  private static final int BLOCK = 256;

  private final PcmFormat in;
  private final PcmFormat out;
  private final LongSupplier clock;
  private final Converter<?> converter;
  private final JitterBuffer buffer;
  private final float[] readersBlock;
  private final float[] writersBlock;
  private final FrameBytes inputBytes;
  private final FrameBytes outputBytes;

  /** The bytes of an unfinished frame, at the start of the input's bytes. */
  private int waiting;

  private volatile double ratio;

  private ClockBridge(
      PcmFormat in, PcmFormat out, Converter<?> converter, double latency, LongSupplier clock) {
    this.in = in;
    this.out = out;
    this.converter = converter;
    this.clock = clock;
    ratio = out.rate() / in.rate();
    buffer = new JitterBuffer(in.rate(), in.channels(), latency);
    readersBlock = new float[BLOCK * in.channels()];
    writersBlock = new float[BLOCK * in.channels()];
    inputBytes = new FrameBytes(in.layout());
    outputBytes = converter.outputBytes(out.layout());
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

  /** {@return a bridge with the default options} This is for languages that do not widen ints. */
  public static ClockBridge create(int inputRate, int outputRate, int channels, double latency) {
    return create((double) inputRate, (double) outputRate, channels, latency);
  }

  /**
   * {@return a bridge}
   *
   * @param latency in seconds
   * @param nanoClock tells both threads the time, as {@link System#nanoTime} does
   * @throws IllegalArgumentException as {@link Resampler#variable} does, or if the latency cannot
   *     be held
   */
  public static ClockBridge create(
      double inputRate,
      double outputRate,
      int channels,
      double latency,
      ResamplerOptions options,
      LongSupplier nanoClock) {
    Limits.require(inputRate, outputRate);
    PcmFormat in = PcmFormat.of(inputRate, channels, PcmFormat.Encoding.SIGNED, Short.SIZE);
    PcmFormat out =
        PcmFormat.of(outputRate, options.outputChannels(channels), in.encoding(), Short.SIZE);
    return create(in, out, latency, options, nanoClock);
  }

  /** {@return a bridge} This is for languages that do not widen ints. */
  public static ClockBridge create(
      int inputRate,
      int outputRate,
      int channels,
      double latency,
      ResamplerOptions options,
      LongSupplier nanoClock) {
    return create((double) inputRate, (double) outputRate, channels, latency, options, nanoClock);
  }

  /** {@return a bridge between bytes in two formats, with the default options} */
  public static ClockBridge create(PcmFormat in, PcmFormat out, double latency) {
    return create(in, out, latency, ResamplerOptions.defaults(), System::nanoTime);
  }

  /** {@return a bridge between bytes in two formats} The rest is as for two rates. */
  public static ClockBridge create(
      PcmFormat in,
      PcmFormat out,
      double latency,
      ResamplerOptions options,
      LongSupplier nanoClock) {
    Limits.require(in.rate(), out.rate());
    double nominal = out.rate() / in.rate();
    Plan plan =
        Plan.variable(in.rate(), out.rate(), options, nominal * (1 - RANGE), nominal * (1 + RANGE));
    double least = plan.delay() + JitterBuffer.FADE_SECONDS;
    // The buffer holds twice the latency and a second.
    double most = Math.min(LONGEST_LATENCY, (MOST_SAMPLES / in.rate() / in.channels() - 1) / 2);
    if (!(latency > least && latency <= most)) {
      throw Limits.refusal(
          "the latency must be from %s to %s seconds, not %s",
          (float) least, (float) most, latency);
    }
    Mix mix = options.mixBetween(in.channels(), out.channels());
    Converter<?> converter = plan.open(mix, options.withDelay(Delay.REMOVED), out.rate());
    return new ClockBridge(in, out, converter, latency, Objects.requireNonNull(nanoClock));
  }

  /** Runs larger blocks than any read will, so that no buffer has to grow later. */
  private void warmUp() {
    converter.keepOwnScratch();
    int frames = 4 * BLOCK;
    short[] discarded = new short[frames * out.channels()];
    for (int round = 0; round < 32; round++) {
      converter.setRatio(ratio * (1 + (round % 2 == 0 ? RANGE : -RANGE)), 0);
      supply(frames);
      converter.pull(ShortSamples.INSTANCE, discarded, null, 0, frames);
    }
    encode(BLOCK);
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
    Limits.requireRange(Array.getLength(samples), offset, frames, in.channels());
    if (frames > 0) {
      long now = clock.getAsLong();
      buffer.write(format, samples, offset, frames);
      buffer.arrived(now);
    }
  }

  /** Takes a packet of so many bytes that has just arrived. It may end inside a frame. */
  public void write(byte[] bytes, int offset, int length) {
    Limits.requireRange(bytes.length, offset, length, 1);
    write(ByteBuffer.wrap(bytes, offset, length));
  }

  /** Takes the bytes from the buffer's position to its limit, and moves the position there. */
  public void write(ByteBuffer packet) {
    long now = clock.getAsLong();
    boolean hasFrames = waiting + (long) packet.remaining() >= in.frameSize();
    int room = inputBytes.reserve(BLOCK) * in.frameSize();
    while (packet.hasRemaining()) {
      int total = waiting + Math.min(packet.remaining(), room - waiting);
      packet.get(inputBytes.bytes, waiting, total - waiting);
      int frames = total / in.frameSize();
      inputBytes.read(writersBlock, frames * in.channels());
      buffer.write(FloatSamples.INSTANCE, writersBlock, 0, frames);
      waiting = total % in.frameSize();
      System.arraycopy(inputBytes.bytes, total - waiting, inputBytes.bytes, 0, waiting);
    }
    if (hasFrames) {
      buffer.arrived(now);
    }
  }

  /**
   * Reports frames that will never arrive. Call it on the writing thread, in their place among the
   * packets. They are concealed with a fade and count as time, so they disturb neither the latency
   * nor the estimate of the drift. A loss of over a second is an outage, and counts as an underrun.
   */
  public void reportLoss(int frames) {
    buffer.lose(Limits.requireCount(frames));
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
    Limits.requireRange(Array.getLength(samples), offset, frames, out.channels());
    steer();
    for (int done = 0, count; done < frames; done += count) {
      count = Math.min(BLOCK, frames - done);
      supply(count);
      converter.pull(format, samples, null, offset + done * out.channels(), count);
    }
    buffer.advance(frames / out.rate());
  }

  /** Gives exactly so many bytes, which are due now. They have to be whole frames. */
  public void read(byte[] bytes, int offset, int length) {
    Limits.requireRange(bytes.length, offset, length, 1);
    int frames = Limits.requireWholeFrames(length, out.frameSize(), "bytes");
    steer();
    for (int done = 0, count; done < length; done += count) {
      count = encode((length - done) / out.frameSize());
      System.arraycopy(outputBytes.bytes, 0, bytes, offset + done, count);
    }
    buffer.advance(frames / out.rate());
  }

  /** Fills the buffer from its position to its limit, which has to be whole frames. */
  public void read(ByteBuffer block) {
    int frames = Limits.requireWholeFrames(block.remaining(), out.frameSize(), "bytes");
    if (block.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    steer();
    while (block.hasRemaining()) {
      int count = encode(block.remaining() / out.frameSize());
      block.put(outputBytes.bytes, 0, count);
    }
    buffer.advance(frames / out.rate());
  }

  /** Brings some of so many frames into the output's bytes, and returns how many bytes. */
  private int encode(int frames) {
    int count = outputBytes.reserve(Math.min(BLOCK, frames));
    supply(count);
    return converter.pull(outputBytes, count) * out.frameSize();
  }

  private void steer() {
    double factor = 1 / buffer.speed(clock, inFilters());
    ratio = out.rate() / in.rate() * Math.max(1 - RANGE, Math.min(1 + RANGE, factor));
    converter.setRatio(ratio, 0);
  }

  /** The input frames that have been pushed and not yet heard. */
  private double inFilters() {
    FrameCounter counter = converter.counter();
    return counter.pushed() - converter.timebase().positionOf(counter.pulled());
  }

  /** Pushes the input that so many frames of output need. */
  private void supply(int outputFrames) {
    for (long needed = converter.counter().inputFor(outputFrames); needed > 0; ) {
      int count = buffer.supply(readersBlock, (int) Math.min(BLOCK, needed), inFilters());
      converter.push(FloatSamples.INSTANCE, readersBlock, null, 0, count);
      needed -= count;
    }
  }

  /** {@return the latency in seconds, as last estimated while audio was playing; before that, 0} */
  public double latency() {
    return buffer.latency();
  }

  /**
   * {@return by how many parts per million the writer's clock is estimated to be the faster one}
   */
  public double driftPpm() {
    return buffer.drift() * 1e6;
  }

  /** {@return output frames per input frame, as the latest read steered it} */
  public double ratio() {
    return ratio;
  }

  /**
   * {@return how often the audio ran out, and faded to silence until there was enough again} If the
   * missing audio is then {@linkplain #reportLoss reported as lost}, it is taken off this count.
   */
  public long underruns() {
    return buffer.underruns();
  }

  /** {@return how often audio was dropped, because about twice the latency or more had piled up} */
  public long overruns() {
    return buffer.overruns();
  }
}
