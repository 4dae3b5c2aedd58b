package io.primerate.sound;

import io.primerate.Plan;
import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.internal.pcm.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;

/**
 * Converts one stream of byte packets between two formats, with no click at the joints. It is a
 * {@link Resampler} for bytes, and makes the same promises. Packets may be of any size, and may end
 * inside a frame.
 */
public final class PacketConverter {
  private final AudioFormat format;
  private final Resampler resampler;
  private final ByteInput input;
  private final ByteOutput output;

  private PacketConverter(
      AudioFormat format, Resampler resampler, ByteInput input, ByteOutput output) {
    this.format = format;
    this.resampler = resampler;
    this.input = input;
    this.output = output;
  }

  /**
   * {@return a converter} Options come from the target's properties, else from system properties.
   *
   * @throws IllegalArgumentException naming what is wrong with a format or an option
   */
  public static PacketConverter between(AudioFormat source, AudioFormat target) {
    AudioFormat resolved = Formats.resolve(target, source);
    Layout from = Formats.layout(source);
    Layout to = Formats.layout(resolved);
    ResamplerOptions options = SystemOptions.read().withProperties(target.properties());
    // Mixing down comes first and mixing up last, so that the fewer channels are filtered.
    int channels = Math.min(from.channels(), to.channels());
    Resampler resampler =
        Resampler.create(source.getSampleRate(), resolved.getSampleRate(), channels, options);
    Map<String, Object> properties = new HashMap<>(target.properties());
    properties.put(Primerate.PLAN, resampler.plan().toString());
    return new PacketConverter(
        Formats.withProperties(resolved, properties),
        resampler,
        new ByteInput(from, channels),
        new ByteOutput(to, channels, options.dither()));
  }

  /** {@return the target format, with every field filled in and a {@link Primerate#PLAN}} */
  public AudioFormat format() {
    return format;
  }

  /** {@return all that is ready after this packet, in a new array} */
  public byte[] convert(byte[] packet) {
    push(packet, 0, packet.length);
    return pullAll();
  }

  /** {@return the rest of the output, in a new array} It calls {@link #flush}. */
  public byte[] finish() {
    flush();
    return pullAll();
  }

  private byte[] pullAll() {
    long length = available();
    if (length > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException(length + " bytes do not fit into one array; pull them");
    }
    byte[] bytes = new byte[(int) length];
    pull(bytes, 0, bytes.length);
    return bytes;
  }

  /** Takes all of so many bytes. */
  public void push(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0; done < length; ) {
      int count = input.room(length - done);
      System.arraycopy(bytes, offset + done, input.buffer.bytes(), input.waiting(), count);
      input.accept(count, resampler);
      done += count;
    }
  }

  /** The most that {@link #readFrom} takes when so many bytes are wanted. */
  int room(long wanted) {
    return input.room(wanted);
  }

  /** Pushes one read of a source, with no copy in between, and returns what the read returned. */
  int readFrom(InputStream source, int room) throws IOException {
    int count = source.read(input.buffer.bytes(), input.waiting(), room);
    if (count > 0) {
      input.accept(count, resampler);
    }
    return count;
  }

  /** {@return how many bytes were ready and written: whole frames, at most {@code length}} */
  public int pull(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return output.pull(resampler, bytes, offset, length);
  }

  /** Ends the input, so that the rest can be pulled. An unfinished last frame is dropped. */
  public void flush() {
    resampler.flush();
    input.reset();
  }

  /** Drops everything that is waiting and starts a new stream. */
  public void reset() {
    resampler.reset();
    input.reset();
    output.reset();
  }

  PacketConverter copy() {
    return new PacketConverter(format, resampler.copy(), input.copy(), output.copy());
  }

  /** {@return the bytes that can be pulled now} */
  public long available() {
    return resampler.available() * format.getFrameSize();
  }

  /** {@return the bytes that can be pulled once so many more have been pushed} */
  public long outputBytesFor(int inputBytes) {
    long frames = Math.floorDiv(input.waiting() + (long) inputBytes, input.layout.frameSize());
    return resampler.outputFramesFor((int) frames) * format.getFrameSize();
  }

  /** {@return the fewest bytes to push before so many can be pulled} */
  public long inputBytesFor(int outputBytes) {
    long frames = resampler.inputFramesFor(-Math.floorDiv(-outputBytes, format.getFrameSize()));
    return Math.max(0, frames * input.layout.frameSize() - input.waiting());
  }

  long pendingFrames() {
    return resampler.pendingFrames();
  }

  /** {@return how many samples were saturated since the start or the last reset} */
  public long clippedSamples() {
    return resampler.clippedSamples() + output.clipped();
  }

  /** {@return the stages, their delay, and what they were designed for} */
  public Plan plan() {
    return resampler.plan();
  }
}
