package io.primerate.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * Makes Vorbis streams with features that today's encoders do not use. Any bits are valid words of
 * a full codebook, so a header with tame books and packets of random bits give a bounded noise.
 *
 * @param order of floor 0, or 0 for floor 1
 */
public record RandomVorbis(
    int channels, int modes, int order, int residue, int shortExponent, int longExponent) {
  private static final int RATE = 22_050;
  private static final int PACKETS = 30;

  // The codebooks.
  private static final int SCALARS = 0;
  private static final int ANGLES = 1;
  private static final int LATTICE = 2;
  private static final int LONG_WORDS = 3;

  private static final class BitWriter {
    private final BitSet bits = new BitSet();
    private int count;

    BitWriter put(int width, long... values) {
      for (long value : values) {
        for (int bit = 0; bit < width; bit++) {
          bits.set(count++, (value >> bit & 1) != 0);
        }
      }
      return this;
    }

    BitWriter putFloat(double value) {
      return put(21, Math.round(Math.abs(value) * 4096))
          .put(10, 788 - 12)
          .put(1, value < 0 ? 1 : 0);
    }

    byte[] bytes() {
      return Arrays.copyOf(bits.toByteArray(), (count + 7) / 8);
    }
  }

  private static BitWriter header(int type) {
    return new BitWriter().put(8, type, 'v', 'o', 'r', 'b', 'i', 's');
  }

  private static int widthOf(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  /** An Ogg file with a page for each packet. With {@code peeled}, packets end early. */
  public byte[] file(boolean peeled) {
    Random random = new Random(modes + order);
    byte[] first =
        header(1)
            .put(32, 0)
            .put(8, channels)
            .put(32, RATE, 0, 0, 0)
            .put(4, shortExponent, longExponent)
            .put(1, 1)
            .bytes();
    List<OggPage> pages = new ArrayList<>();
    pages.add(new OggPage(OggPage.FIRST, 0, 0, List.of(first)));
    pages.add(
        new OggPage(
            0, 0, 1, List.of(header(3).put(32, 0, 0).put(1, 1).bytes(), setup(random, peeled))));
    int[] chosen = random.ints(PACKETS + 2, 0, modes).toArray();
    chosen[PACKETS / 2] = modes - 1;
    long granule = 0;
    for (int n = 1; n <= PACKETS; n++) {
      BitWriter packet = new BitWriter().put(1, 0).put(widthOf(modes - 1), chosen[n]);
      packet.put(chosen[n] % 2, chosen[n - 1] % 2, chosen[n + 1] % 2);
      for (int channel = 0; channel < channels; channel++) {
        putFloor(packet, random);
      }
      int bytes = 16 + channels * size(chosen[n]);
      packet.put(8, random.longs(peeled ? random.nextInt(bytes / 8) : bytes).toArray());
      granule += n == 1 ? 0 : (size(chosen[n - 1]) + size(chosen[n])) / 4;
      pages.add(
          new OggPage(n == PACKETS ? OggPage.LAST : 0, granule, n + 1, List.of(packet.bytes())));
    }
    return OggPage.join(pages);
  }

  /** Modes with an odd number are long. */
  private int size(int mode) {
    return 1 << (mode % 2 == 0 ? shortExponent : longExponent);
  }

  private void putFloor(BitWriter packet, Random random) {
    if (random.nextInt(8) == 0) {
      packet.put(order == 0 ? 1 : 6, 0);
    } else if (order == 0) {
      packet
          .put(1, 1)
          .put(7, 70 + random.nextInt(10), 60 + random.nextInt(10))
          .put(2, random.longs(4).toArray());
    } else {
      packet
          .put(6, 2 + random.nextInt(4))
          .put(1, 0)
          .put(2, random.longs((order + 1) / 2).toArray());
    }
  }

  private byte[] setup(Random random, boolean peeled) {
    BitWriter setup = header(5).put(8, 3);
    // Ordered lengths, and no vectors.
    setup.put(24, 0x564342).put(16, 2).put(24, 4).put(1, 1).put(5, 1).put(3, 4).put(4, 0);
    // Vectors that add up, to angles which are spread about evenly.
    double step = Math.PI / (order + 1);
    setup.put(24, 0x564342).put(16, 2).put(24, 4).put(1, 0, 0).put(5, 1, 1, 1, 1).put(4, 1);
    setup.putFloat(0.95 * step).putFloat(0.1 * step).put(4, 0).put(1, 1).put(1, 0, 1);
    // A lattice of three values, with an entry that is not used. None is 0, because ffmpeg
    // uncouples a magnitude of 0 in another way than the specification does.
    setup.put(24, 0x564342).put(16, 2).put(24, 9).put(1, 0, 1);
    for (int length : new int[] {3, 4, 2, 0, 3, 4, 3, 3, 3}) {
      setup.put(1, length == 0 ? 0 : 1).put(length == 0 ? 0 : 5, length - 1);
    }
    setup.put(4, 1).putFloat(-0.99).putFloat(1).put(4, 1).put(1, 0).put(2, 0, 1, 2);
    // Words of up to 15 bits.
    setup.put(24, 0x564342).put(16, 4).put(24, 16).put(1, 0, 0);
    setup.put(5, 14, 0, 13, 1, 12, 2, 11, 3, 10, 4, 9, 5, 8, 6, 7, 14).put(4, 1);
    setup.putFloat(-0.25).putFloat(0.0625).put(4, 2).put(1, 0).put(3, 1, 5 + random.nextInt(3));

    setup.put(6, 0).put(16, 0).put(6, 0);
    if (order == 0) {
      setup.put(16, 1).put(5, 2).put(4, 0, 0).put(3, 1).put(2, 0).put(8, SCALARS + 1);
      setup.put(2, 1).put(4, 7).put(7, 40, 9, 100, 20);
    } else {
      setup
          .put(16, 0)
          .put(8, order)
          .put(16, RATE, 64)
          .put(6, 6)
          .put(8, 55)
          .put(4, 0)
          .put(8, ANGLES);
    }
    // A residue may reach beyond a short block, but ffmpeg refuses that.
    int end = peeled ? 400 : size(0) / 2;
    setup.put(6, 0).put(16, residue).put(24, 8, end, 7).put(6, 1).put(8, SCALARS);
    setup.put(3, 1).put(1, 0).put(3, 5).put(1, 0).put(8, LATTICE, LATTICE, LONG_WORDS);
    putMapping(setup.put(6, 0));
    setup.put(6, modes - 1);
    for (int mode = 0; mode < modes; mode++) {
      setup.put(1, mode % 2).put(16, 0, 0).put(8, 0);
    }
    return setup.put(1, 1).bytes();
  }

  /** The first two channels are coupled, and any others are in a second submap. */
  private void putMapping(BitWriter setup) {
    int submaps = channels > 2 ? 2 : 1;
    setup
        .put(16, 0)
        .put(1, submaps - 1)
        .put(submaps > 1 ? 4 : 0, submaps - 1)
        .put(1, channels > 1 ? 1 : 0);
    if (channels > 1) {
      setup.put(8, 0).put(widthOf(channels - 1), 0, 1);
    }
    setup.put(2, 0);
    for (int channel = 0; submaps > 1 && channel < channels; channel++) {
      setup.put(4, channel < 2 ? 0 : 1);
    }
    setup.put(24, new long[submaps]);
  }
}
