package io.primerate.internal.files.ogg.vorbis;

import java.util.ArrayList;
import java.util.List;

/** Reads the setup header, which has all the tables that a stream is coded with. */
final class VorbisSetup {
  /** The bytes of a header's type and of the word "vorbis". */
  static final int SIGNATURE_BYTES = 7;

  /**
   * The most numbers that the codebooks may have in all, since a few wrong bits could ask for
   * gigabytes. Real files have some tens of thousands.
   */
  private static final int MOST_NUMBERS = 1 << 21;

  /** A way to code a packet. Each packet starts with the number of its mode. */
  record Mode(boolean isLong, Mapping mapping) {}

  private VorbisSetup() {}

  /** The modes. This throws an {@link IllegalArgumentException} if the header is not valid. */
  static List<Mode> read(byte[] packet, int channels) {
    Bits header = new Bits(packet);
    header.skip(Byte.SIZE * SIGNATURE_BYTES);
    Codebook[] books = new Codebook[header.read(8) + 1];
    for (int n = 0, room = MOST_NUMBERS; n < books.length; n++) {
      books[n] = new Codebook(header, room);
      room -= books[n].size();
    }
    // Transforms in the time domain were planned, and only placeholders are left of them.
    header.skip(16 * (header.read(6) + 1));
    Floor[] floors = new Floor[header.read(6) + 1];
    for (int n = 0; n < floors.length; n++) {
      int type = header.index(16, 2);
      floors[n] = type == 0 ? new FilterFloor(header, books) : new PolylineFloor(header, books);
    }
    Residue[] residues = new Residue[header.read(6) + 1];
    for (int n = 0; n < residues.length; n++) {
      residues[n] = new Residue(header, books);
    }
    Mapping[] mappings = new Mapping[header.read(6) + 1];
    for (int n = 0; n < mappings.length; n++) {
      mappings[n] = new Mapping(header, channels, floors, residues);
    }
    List<Mode> modes = new ArrayList<>();
    for (int left = header.read(6) + 1; left > 0; left--) {
      boolean isLong = header.flag();
      int windowAndTransform = header.read(32);
      Bits.require(windowAndTransform == 0);
      modes.add(new Mode(isLong, mappings[header.index(8, mappings.length)]));
    }
    boolean framingBit = header.flag();
    Bits.require(framingBit);
    return modes;
  }
}
