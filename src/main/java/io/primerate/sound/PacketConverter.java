package io.primerate.sound;

import io.primerate.ByteResampler;
import io.primerate.Plan;
import io.primerate.ResamplerOptions;
import java.nio.ByteBuffer;
import javax.sound.sampled.AudioFormat;

/**
 * Converts one stream of byte packets between two formats, with no click at the joints. It is a
 * {@link ByteResampler} for {@link AudioFormat}s, and makes the same promises. Packets may be of
 * any size, and may end inside a frame.
 */
public final class PacketConverter {
  private static final int PIECE_BYTES = 1 << 15;

  private final AudioFormat format;
  private final ByteResampler resampler;

  private PacketConverter(AudioFormat format, ByteResampler resampler) {
    this.format = format;
    this.resampler = resampler;
  }

  /**
   * {@return a converter} Options come from the target's properties, else from system properties.
   *
   * @throws IllegalArgumentException naming what is wrong with a format or an option
   */
  public static PacketConverter between(AudioFormat source, AudioFormat target) {
    ResamplerOptions options = Formats.options(target);
    AudioFormat resolved = Formats.resolve(target, source, source, options);
    ByteResampler resampler =
        ByteResampler.create(Formats.pcm(source), Formats.pcm(resolved), options);
    return new PacketConverter(
        Formats.with(resolved, Primerate.PLAN, resampler.plan().toString()), resampler);
  }

  /** {@return the target format, with every field filled in and a {@link Primerate#PLAN}} */
  public AudioFormat format() {
    return format;
  }

  /** {@return all that is ready after this packet, in a new array} */
  public byte[] convert(byte[] packet) {
    byte[] converted = allocate(resampler.outputBytesFor(packet.length));
    int pushed = 0;
    int pulled = 0;
    do {
      // In pieces, so that a whole recording does not wait in the filters as well.
      int count = Math.min(PIECE_BYTES, packet.length - pushed);
      push(packet, pushed, count);
      pushed += count;
      pulled += pull(converted, pulled, converted.length - pulled);
    } while (pushed < packet.length);
    return converted;
  }

  /** {@return the rest of the output, in a new array} It calls {@link #flush}. */
  public byte[] finish() {
    flush();
    byte[] rest = allocate(available());
    pull(rest, 0, rest.length);
    return rest;
  }

  private static byte[] allocate(long length) {
    if (length > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException(length + " bytes do not fit into one array; pull them");
    }
    return new byte[(int) length];
  }

  /** Takes all of so many bytes. */
  public void push(byte[] bytes, int offset, int length) {
    resampler.push(bytes, offset, length);
  }

  /** Takes all bytes from the buffer's position to its limit, and moves the position there. */
  public void push(ByteBuffer bytes) {
    resampler.push(bytes);
  }

  /** {@return how many bytes were ready and written: whole frames, at most {@code length}} */
  public int pull(byte[] bytes, int offset, int length) {
    return resampler.pull(bytes, offset, length);
  }

  /**
   * {@return how many bytes were ready and written} They are whole frames, and the buffer's
   * position moves past them.
   */
  public int pull(ByteBuffer bytes) {
    return resampler.pull(bytes);
  }

  /** Ends the input, so that the rest can be pulled. An unfinished last frame is dropped. */
  public void flush() {
    resampler.flush();
  }

  /** Drops everything that is waiting and starts a new stream. */
  public void reset() {
    resampler.reset();
  }

  /** {@return the bytes that can be pulled now} */
  public long available() {
    return resampler.available();
  }

  /** {@return the bytes that can be pulled once so many more have been pushed} */
  public long outputBytesFor(int inputBytes) {
    return resampler.outputBytesFor(inputBytes);
  }

  /** {@return the fewest bytes to push before so many can be pulled} */
  public long inputBytesFor(int outputBytes) {
    return resampler.inputBytesFor(outputBytes);
  }

  /** {@return how many samples were saturated since the start or the last reset} */
  public long clippedSamples() {
    return resampler.clippedSamples();
  }

  /** {@return the stages, their delay, and what they were designed for} */
  public Plan plan() {
    return resampler.plan();
  }
}
