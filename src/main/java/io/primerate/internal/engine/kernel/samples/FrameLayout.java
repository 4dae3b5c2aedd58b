package io.primerate.internal.engine.kernel.samples;

/**
 * How frames are laid out in bytes. An integer narrower than its container fills the top of it.
 *
 * @param bits the bits of a sample that carry the signal
 * @param bytes the bytes of a sample's container
 */
public record FrameLayout(
    SampleEncoding encoding, int bits, int bytes, boolean bigEndian, int channels) {
  /** The bytes of one frame. */
  public int frameSize() {
    return bytes * channels;
  }

  /** Whether the samples are what Java calls shorts. */
  public boolean isShorts() {
    return encoding == SampleEncoding.SIGNED && bits == Short.SIZE && bytes == Short.BYTES;
  }

  /** Whether the samples are what Java calls floats. */
  public boolean isFloats() {
    return encoding == SampleEncoding.FLOAT && bytes == Float.BYTES;
  }

  /** Whether the lowest byte of a sample comes first. */
  public boolean isLittleEndian() {
    return !bigEndian || bytes == 1;
  }
}
