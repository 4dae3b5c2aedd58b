package io.primerate.internal.files.mp3;

/** The part of decoding in which the layers differ: from a frame to the values of the subbands. */
interface Layer {
  /**
   * Decodes a frame.
   *
   * @param slots all zero, and to be filled by channel, then by time, then by subband
   * @return false if it is damaged
   */
  boolean decode(MpegHeader header, byte[] frame, float[][][] slots);
}
