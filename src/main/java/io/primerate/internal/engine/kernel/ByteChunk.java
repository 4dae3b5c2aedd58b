package io.primerate.internal.engine.kernel;

/** The bytes of some frames, as the kernels that decode and encode them see them. */
public abstract class ByteChunk {
  /** The bytes after the last frame that a kernel may read or write. */
  public static final int SLACK = 256;

  /** The frames, from index 0 on. */
  public byte[] bytes = {};

  /** The samples that were saturated when frames were last encoded into these bytes. */
  public int clipped;
}
