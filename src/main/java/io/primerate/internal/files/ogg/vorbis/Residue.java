package io.primerate.internal.files.ogg.vorbis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to code the detail of spectra. A spectrum is cut into partitions, each partition has a
 * class, and the class names the books whose vectors are added up in eight passes.
 */
final class Residue {
  private static final int PASSES = 8;

  /** The type that spreads each vector over its whole partition. */
  private static final int SPREAD = 0;

  /** The type that interleaves all channels, and codes them as one. */
  private static final int INTERLEAVED = 2;

  private final int type;
  private final int begin;
  private final int end;
  private final int partitionSize;

  /** An entry of this book has the classes of several partitions as its digits. */
  private final Codebook classBook;

  private final @Nullable Codebook[][] booksByClassAndPass;
  private int usedPasses;

  Residue(Bits header, Codebook[] books) {
    type = header.index(16, 3);
    begin = header.read(24);
    end = header.read(24);
    partitionSize = header.read(24) + 1;
    int[] passMasks = new int[header.read(6) + 1];
    classBook = books[header.index(8, books.length)];
    Bits.require(classBook.dimensions > 0);
    for (int n = 0; n < passMasks.length; n++) {
      passMasks[n] = header.read(3) | (header.flag() ? header.read(5) << 3 : 0);
      usedPasses = Math.max(usedPasses, Bits.widthOf(passMasks[n]));
    }
    booksByClassAndPass = new Codebook[passMasks.length][PASSES];
    for (int n = 0; n < passMasks.length; n++) {
      for (int pass = 0; pass < PASSES; pass++) {
        if ((passMasks[n] >> pass & 1) != 0) {
          booksByClassAndPass[n][pass] = Codebook.withVectors(header, books);
        }
      }
    }
  }

  /**
   * Reads into spectra that are zero so far.
   *
   * @param all the spectra of the channels that use this residue
   * @param coded those of them that are not silent
   * @param scratch as long as all spectra together
   */
  void read(Bits packet, List<float[]> all, List<float[]> coded, int lines, float[] scratch) {
    if (type != INTERLEAVED) {
      readPasses(packet, coded, lines);
    } else if (!coded.isEmpty()) {
      int channels = all.size();
      Arrays.fill(scratch, 0, channels * lines, 0);
      readPasses(packet, List.of(scratch), channels * lines);
      for (int channel = 0; channel < channels; channel++) {
        float[] spectrum = all.get(channel);
        for (int line = 0; line < lines; line++) {
          spectrum[line] = scratch[line * channels + channel];
        }
      }
    }
  }

  /** If the packet ends early, what has been read so far counts. */
  private void readPasses(Bits packet, List<float[]> spectra, int lines) {
    int partitions = Math.max(0, Math.min(end, lines) - begin) / partitionSize;
    byte[][] classes = new byte[spectra.size()][partitions];
    for (int pass = 0; pass < usedPasses; pass++) {
      for (int partition = 0; partition < partitions; partition++) {
        if (pass == 0
            && partition % classBook.dimensions == 0
            && !readClasses(packet, classes, partition)) {
          return;
        }
        for (int channel = 0; channel < classes.length; channel++) {
          Codebook book = booksByClassAndPass[classes[channel][partition]][pass];
          int at = begin + partition * partitionSize;
          if (book != null && !addPartition(packet, book, spectra.get(channel), at)) {
            return;
          }
        }
      }
    }
  }

  private boolean readClasses(Bits packet, byte[][] classes, int first) {
    for (byte[] ofChannel : classes) {
      int digits = classBook.readEntry(packet);
      if (digits < 0) {
        return false;
      }
      for (int partition = first + classBook.dimensions - 1;
          digits > 0 && partition >= first;
          partition--) {
        if (partition < ofChannel.length) {
          ofChannel[partition] = (byte) (digits % booksByClassAndPass.length);
        }
        digits /= booksByClassAndPass.length;
      }
    }
    return true;
  }

  private boolean addPartition(Bits packet, Codebook book, float[] spectrum, int at) {
    boolean more = true;
    if (type == SPREAD) {
      int vectors = partitionSize / book.dimensions;
      for (int n = 0; more && n < vectors; n++) {
        more = book.addVector(packet, spectrum, at + n, vectors, book.dimensions);
      }
    } else {
      for (int n = 0; more && n < partitionSize; n += book.dimensions) {
        more =
            book.addVector(
                packet, spectrum, at + n, 1, Math.min(book.dimensions, partitionSize - n));
      }
    }
    return more;
  }
}
