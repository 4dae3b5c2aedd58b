package io.primerate.internal.files.ogg.vorbis;

/** A way to code the rough shape of one channel's spectrum. The residue holds the detail. */
interface Floor {
  /**
   * Reads a packet's floor, and draws it over so many lines of the spectrum.
   *
   * @return false if the channel is silent in this packet
   */
  boolean read(Bits packet, float[] curve, int lines);
}
