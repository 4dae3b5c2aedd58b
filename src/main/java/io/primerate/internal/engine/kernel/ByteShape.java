package io.primerate.internal.engine.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * The layout of the samples for a kernel that decodes or encodes little-endian signed integers or
 * floats.
 *
 * @param sampleBytes the bytes of one sample
 * @param channels the channels in the bytes
 * @param filteredChannels the same number, or 1 where stereo is mixed down or made from mono
 * @param rows the rows that the filtered frames are dealt out to
 */
public record ByteShape(
    boolean floats, int sampleBytes, int channels, int filteredChannels, int rows) {
  /** The most rows, of all channels together, that the vector encoder can interleave. */
  public static final int MOST_ENCODED_ROWS = 6;

  /** The bytes of one frame. */
  public int frameSize() {
    return sampleBytes * channels;
  }

  /**
   * A key for maps. A record's own {@code hashCode} takes several milliseconds at its first call.
   */
  public List<Object> key(boolean encodes, Precision<?> precision) {
    return Arrays.asList(encodes, precision, floats, sampleBytes, channels, filteredChannels, rows);
  }
}
