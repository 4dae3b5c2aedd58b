package io.primerate;

/**
 * How much input the filters may gather before they work on it. It matters where nothing may alias,
 * since the filter is then long. Quality, alignment and lengths are the same either way.
 */
public enum Blocks {
  /** As little as is efficient, for live audio. The default for most uses. */
  SHORT,
  /**
   * Some thousands of frames wherever an FFT is faster that way. The default for files and for
   * {@link Quality#BEST}.
   */
  LONG
}
