package io.primerate.internal.files.ogg.vorbis;

import java.util.Arrays;

/** A Huffman code. A word of it stands for the number of an entry, or for that entry's vector. */
final class Codebook {
  private static final int SYNC = 0x564342;
  private static final int LONGEST_WORD = 32;

  /** Words up to this length are looked up in a table, and longer ones are searched for. */
  private static final int TABLE_BITS = 10;

  private static final int ENTRY_BITS = 24;
  private static final int ENTRY_MASK = (1 << ENTRY_BITS) - 1;

  /** The lookup type whose entries are all the combinations of a few values. */
  private static final int LATTICE = 1;

  /** The length of a vector. */
  final int dimensions;

  /** The length of each entry's word, or 0 if it has none. */
  private final byte[] lengths;

  /** Each word, filled up to 32 bits with zeros and followed by its entry, in ascending order. */
  private final long[] words;

  /** The entry for each value of the next bits, or -1. */
  private final int[] table = new int[1 << TABLE_BITS];

  private final float[] vectors;

  /** Reads a codebook whose {@link #size} may be up to {@code room}. */
  Codebook(Bits header, int room) {
    Bits.require(header.read(24) == SYNC);
    dimensions = header.read(16);
    int entries = header.read(ENTRY_BITS);
    Bits.require((long) entries * Math.max(1, dimensions) <= room);
    lengths = readLengths(header, entries);
    words = assignWords(lengths);
    Arrays.fill(table, -1);
    for (long word : words) {
      int entry = (int) word & ENTRY_MASK;
      int first = Integer.reverse((int) (word >>> ENTRY_BITS));
      for (int at = first;
          lengths[entry] <= TABLE_BITS && at < table.length;
          at += 1 << lengths[entry]) {
        table[at] = entry;
      }
    }
    int lookup = header.index(4, 3);
    vectors = lookup == 0 ? new float[0] : readVectors(header, lookup == LATTICE);
  }

  private static byte[] readLengths(Bits header, int entries) {
    byte[] lengths = new byte[entries];
    boolean ordered = header.flag();
    if (ordered) {
      for (int done = 0, length = header.read(5) + 1; done < entries; length++) {
        int count = header.read(Bits.widthOf(entries - done));
        Bits.require(length <= LONGEST_WORD && count <= entries - done);
        Arrays.fill(lengths, done, done + count, (byte) length);
        done += count;
      }
    } else {
      boolean sparse = header.flag();
      for (int entry = 0; entry < entries; entry++) {
        lengths[entry] = (byte) (!sparse || header.flag() ? header.read(5) + 1 : 0);
      }
    }
    return lengths;
  }

  /** Each entry in turn takes the lowest word of its length that is still free. */
  private static long[] assignWords(byte[] lengths) {
    // The code's tree has at most one free branch at each depth, and deeper ones are lower.
    long[] free = new long[LONGEST_WORD + 1];
    Arrays.fill(free, 1, free.length, -1);
    long[] words = new long[lengths.length];
    int count = 0;
    for (int entry = 0; entry < lengths.length; entry++) {
      if (lengths[entry] == 0) {
        continue;
      }
      int depth = lengths[entry];
      while (free[depth] < 0) {
        Bits.require(--depth >= 0);
      }
      long word = free[depth];
      free[depth] = -1;
      while (++depth <= lengths[entry]) {
        free[depth] = word + (1L << (LONGEST_WORD - depth));
      }
      words[count++] = word << ENTRY_BITS | entry;
    }
    Arrays.sort(words, 0, count);
    return Arrays.copyOf(words, count);
  }

  private float[] readVectors(Bits header, boolean lattice) {
    Bits.require(dimensions > 0);
    float minimum = readFloat(header);
    float delta = readFloat(header);
    int width = header.read(4) + 1;
    boolean cumulative = header.flag();
    float[] all = new float[lengths.length * dimensions];
    // The half keeps an exact root from being rounded down.
    int count = lattice ? (int) Math.pow(lengths.length + 0.5, 1.0 / dimensions) : all.length;
    float[] values = new float[count];
    for (int n = 0; n < count; n++) {
      values[n] = header.read(width) * delta + minimum;
    }
    for (int entry = 0, at = 0; entry < lengths.length; entry++) {
      for (int n = 0, digits = entry; n < dimensions; n++, at++, digits /= count) {
        all[at] = values[lattice ? digits % count : at] + (cumulative && n > 0 ? all[at - 1] : 0);
      }
    }
    return all;
  }

  private static float readFloat(Bits header) {
    float size = Math.scalb((float) header.read(21), header.read(10) - 788);
    return header.flag() ? -size : size;
  }

  /** The numbers that this book keeps in memory, roughly. */
  int size() {
    return Math.max(lengths.length, vectors.length);
  }

  /** Reads a header's reference to a book that must have vectors. */
  static Codebook withVectors(Bits header, Codebook[] books) {
    Codebook book = books[header.index(8, books.length)];
    Bits.require(book.vectors.length > 0);
    return book;
  }

  /** Reads a word, and returns its entry, or -1 at the packet's end. */
  int readEntry(Bits packet) {
    int next = packet.peek();
    int entry = table[next & (table.length - 1)];
    if (entry < 0) {
      if (words.length == 0) {
        return -1;
      }
      long key = Integer.toUnsignedLong(Integer.reverse(next)) << ENTRY_BITS | ENTRY_MASK;
      int above = -1 - Arrays.binarySearch(words, key);
      entry = (int) words[above - 1] & ENTRY_MASK;
    }
    packet.skip(lengths[entry]);
    return packet.ended() ? -1 : entry;
  }

  /**
   * Reads a word, and adds the first {@code count} elements of its vector to places that lie {@code
   * step} apart.
   *
   * @return false at the packet's end
   */
  boolean addVector(Bits packet, float[] to, int at, int step, int count) {
    int entry = readEntry(packet);
    if (entry < 0) {
      return false;
    }
    int from = entry * dimensions;
    for (int n = 0; n < count; n++) {
      to[at + n * step] += vectors[from + n];
    }
    return true;
  }
}
