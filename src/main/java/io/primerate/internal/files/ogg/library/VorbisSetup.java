package io.primerate.internal.files.ogg.library;

import com.jcraft.jogg.Buffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Walks through a Vorbis setup header before JOrbis does. JOrbis believes every size in it, so a
 * few wrong bits could make it allocate gigabytes or loop for ever. It also misreads the header
 * unless the number of channels is a power of two, so we pad the header to such a number.
 */
final class VorbisSetup {
  /**
   * The most entries that the header's tables may have in all. Real files have some tens of
   * thousands.
   */
  private static final double MOST_NUMBERS = 1 << 21;

  private final Buffer bits = new Buffer();
  private final BitSet original;
  private final BitSet padded = new BitSet();
  private int copiedBits;
  private int addedBits;
  private double numbers;

  private VorbisSetup(byte[] header) {
    bits.readinit(Arrays.copyOf(header, header.length + Long.BYTES), header.length);
    original = BitSet.valueOf(header);
  }

  /** The number of channels that JOrbis has to believe in while it reads the padded header. */
  static int paddedChannels(int channels) {
    return Integer.highestOneBit(2 * channels - 1);
  }

  /** The header for JOrbis. It throws if the header ends early, or its tables are absurd. */
  static byte[] padded(byte[] header, int channels) {
    VorbisSetup setup = new VorbisSetup(header);
    setup.bits.adv(7 * Byte.SIZE);
    int[] dimensions = new int[setup.read(8) + 1];
    for (int book = 0; book < dimensions.length && setup.numbers <= MOST_NUMBERS; book++) {
      dimensions[book] = setup.readCodebook();
    }
    setup.bits.adv(16 * (setup.read(6) + 1));
    for (int floors = setup.read(6) + 1; floors > 0; floors--) {
      setup.readFloor();
    }
    for (int residues = setup.read(6) + 1; residues > 0; residues--) {
      setup.readResidue(dimensions);
    }
    if (setup.numbers > MOST_NUMBERS) {
      throw new IllegalArgumentException("the tables are too large");
    }
    for (int mappings = setup.read(6) + 1; mappings > 0; mappings--) {
      setup.readMapping(channels);
    }
    setup.copyUpTo(Byte.SIZE * header.length);
    return setup.padded.toByteArray();
  }

  private void copyUpTo(int end) {
    for (; copiedBits < end; copiedBits++) {
      padded.set(copiedBits + addedBits, original.get(copiedBits));
    }
  }

  private void readMapping(int channels) {
    read(16);
    int submaps = read(1) == 1 ? read(4) + 1 : 1;
    int couplings = read(1) == 1 ? read(8) + 1 : 0;
    bits.adv(2 * couplings * Integer.numberOfTrailingZeros(paddedChannels(channels)) + 2);
    if (submaps > 1) {
      // Each channel names its submap in four bits.
      bits.adv(4 * channels);
      copyUpTo(bits.bits());
      addedBits += 4 * (paddedChannels(channels) - channels);
    }
    bits.adv(24 * submaps);
  }

  private int read(int count) {
    int value = count == 0 ? 0 : bits.read(count);
    if (value < 0) {
      throw new IllegalArgumentException("the header ends early");
    }
    return value;
  }

  /** Reads past a codebook, and returns the length of its vectors. */
  private int readCodebook() {
    read(24);
    int dimension = read(16);
    int entries = read(24);
    numbers +=
        dimension == 0 || dimension > 24 ? Double.POSITIVE_INFINITY : (double) entries * dimension;
    if (numbers > MOST_NUMBERS) {
      return dimension;
    }
    if (read(1) == 1) {
      read(5);
      for (int done = 0; done < entries; ) {
        done += read(Integer.SIZE - Integer.numberOfLeadingZeros(entries - done));
      }
    } else {
      boolean sparse = read(1) == 1;
      for (int entry = 0; entry < entries; entry++) {
        bits.adv(!sparse || read(1) == 1 ? 5 : 0);
      }
    }
    int lookup = read(4);
    if (lookup != 0) {
      bits.adv(64);
      int width = read(4) + 1;
      int values =
          lookup == 1 ? (int) Math.pow(entries + 0.5, 1.0 / dimension) : entries * dimension;
      // JOrbis searches for that root with powers that must not overflow.
      numbers +=
          lookup == 1 && Math.pow(values + 1, dimension) > Integer.MAX_VALUE
              ? Double.POSITIVE_INFINITY
              : 0;
      bits.adv(1 + width * values);
    }
    return dimension;
  }

  private void readFloor() {
    if (read(16) == 0) {
      bits.adv(8 + 16 + 16 + 6 + 8);
      bits.adv(8 * (read(4) + 1));
      return;
    }
    int[] uses = new int[16];
    int classes = 0;
    for (int partitions = read(5); partitions > 0; partitions--) {
      int used = read(4);
      uses[used]++;
      classes = Math.max(classes, used + 1);
    }
    int points = 0;
    for (int used = 0; used < classes; used++) {
      points += uses[used] * (read(3) + 1);
      int subclasses = read(2);
      bits.adv((subclasses > 0 ? 8 : 0) + (8 << subclasses));
    }
    read(2);
    bits.adv(points * read(4));
  }

  private void readResidue(int[] dimensions) {
    read(16);
    int begin = read(24);
    int end = read(24);
    numbers += (double) Math.abs(end - begin) / (read(24) + 1);
    int classes = read(6) + 1;
    int dimension = dimensions[read(8)];
    numbers += Math.pow(classes, dimension) * (dimension + 8);
    int books = 0;
    for (int each = 0; each < classes; each++) {
      books += Integer.bitCount(read(3));
      books += read(1) == 1 ? Integer.bitCount(read(5)) : 0;
    }
    bits.adv(8 * books);
  }
}
