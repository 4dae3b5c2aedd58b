package io.primerate.internal.files.ogg.vorbis;

import java.util.HashMap;
import java.util.Map;

/**
 * Floor 0, which early encoders wrote: the response of a filter over the Bark scale of pitch. The
 * filter is given as line spectral pairs, which are angles.
 */
final class FilterFloor implements Floor {
  private static final double NEPERS_PER_DECIBEL = Math.log(10) / 20;

  private final int order;
  private final int rate;
  private final int bands;
  private final int amplitudeBits;
  private final int rangeInDecibels;
  private final Codebook[] books;

  /** The band of each line, by the number of lines. */
  private final Map<Integer, int[]> bandsOfLines = new HashMap<>();

  FilterFloor(Bits header, Codebook[] allBooks) {
    order = header.read(8);
    rate = header.read(16);
    bands = header.read(16);
    amplitudeBits = header.read(6);
    rangeInDecibels = header.read(8);
    Bits.require(order > 0 && rate > 0 && bands > 0);
    books = new Codebook[header.read(4) + 1];
    for (int n = 0; n < books.length; n++) {
      books[n] = Codebook.withVectors(header, allBooks);
    }
  }

  @Override
  public boolean read(Bits packet, float[] curve, int lines) {
    int lowBits = Math.min(amplitudeBits, Integer.SIZE);
    long amplitude = Integer.toUnsignedLong(packet.read(lowBits));
    amplitude |= (long) packet.read(amplitudeBits - lowBits) << lowBits;
    if (amplitude == 0) {
      return false;
    }
    int number = packet.read(Bits.widthOf(books.length));
    if (number >= books.length) {
      return false;
    }
    Codebook book = books[number];
    float[] angles = new float[order];
    for (int at = 0; at < order; at += book.dimensions) {
      int count = Math.min(book.dimensions, order - at);
      if (!book.addVector(packet, angles, at, 1, count)) {
        return false;
      }
      // Each vector goes on from the end of the one before.
      for (int n = 0; at > 0 && n < count; n++) {
        angles[at + n] += angles[at - 1];
      }
    }
    draw(angles, amplitude / (Math.scalb(1.0, amplitudeBits) - 1), curve, lines);
    return true;
  }

  private void draw(float[] angles, double amplitude, float[] curve, int lines) {
    double[] cosines = new double[order];
    for (int n = 0; n < order; n++) {
      cosines[n] = StrictMath.cos(angles[n]);
    }
    int[] bandOf = bandsOfLines.computeIfAbsent(lines, this::mapToBands);
    for (int line = 0; line < lines; line++) {
      if (line > 0 && bandOf[line] == bandOf[line - 1]) {
        curve[line] = curve[line - 1];
      } else {
        double response = response(cosines, StrictMath.cos(Math.PI * bandOf[line] / bands));
        double decibels = rangeInDecibels * (amplitude * response - 1);
        curve[line] = (float) StrictMath.exp(NEPERS_PER_DECIBEL * decibels);
      }
    }
  }

  /** The filter's gain at the angle that has this cosine. */
  private double response(double[] cosines, double cosine) {
    double[] evenAndOdd =
        order % 2 == 0
            ? new double[] {(1 + cosine) / 2, (1 - cosine) / 2}
            : new double[] {0.25, 1 - cosine * cosine};
    for (int n = 0; n < order; n++) {
      double distance = cosines[n] - cosine;
      evenAndOdd[n % 2] *= 4 * distance * distance;
    }
    return 1 / Math.sqrt(evenAndOdd[0] + evenAndOdd[1]);
  }

  private int[] mapToBands(int lines) {
    int[] bandOf = new int[lines];
    double bandsPerBark = bands / bark(rate / 2.0);
    for (int line = 0; line < lines; line++) {
      bandOf[line] = Math.min(bands - 1, (int) (bark(rate / 2.0 * line / lines) * bandsPerBark));
    }
    return bandOf;
  }

  private static double bark(double hertz) {
    return 13.1 * StrictMath.atan(7.4e-4 * hertz)
        + 2.24 * StrictMath.atan(1.85e-8 * hertz * hertz)
        + 1e-4 * hertz;
  }
}
