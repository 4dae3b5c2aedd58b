package io.primerate.internal.engine.pcm;

/**
 * How frames are laid out in bytes. An integer narrower than its container fills the top of it.
 *
 * @param bits of a sample that carry the signal
 * @param bytes of a sample's container
 */
public record Layout(Coding coding, int bits, int bytes, boolean bigEndian, int channels) {
  /** How a sample is coded. */
  public enum Coding {
    SIGNED,
    UNSIGNED,
    FLOAT,
    ULAW,
    ALAW
  }

  /** The bytes of one frame. */
  public int frameSize() {
    return bytes * channels;
  }

  /** Whether the samples are what Java calls shorts. */
  public boolean isShorts() {
    return coding == Coding.SIGNED && bits == Short.SIZE && bytes == Short.BYTES;
  }

  /** Whether the samples are what Java calls floats. */
  public boolean isFloats() {
    return coding == Coding.FLOAT && bytes == Float.BYTES;
  }

  boolean isG711() {
    return coding == Coding.ULAW || coding == Coding.ALAW;
  }
}
