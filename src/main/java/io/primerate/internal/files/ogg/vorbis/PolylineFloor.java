package io.primerate.internal.files.ogg.vorbis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Floor 1: straight lines between points, whose heights are in decibels. Each height is coded as
 * its distance from the line between two earlier points.
 */
final class PolylineFloor implements Floor {
  private static final int MOST_POINTS = 2 + 31 * 8;
  private static final int[] RANGES = {256, 128, 86, 64};

  /** The gain for each height. The heights cover 140 dB, up to full scale. */
  private static final float[] GAINS = new float[256];

  static {
    for (int height = 0; height < GAINS.length; height++) {
      GAINS[height] = (float) StrictMath.pow(10, (height - 255) * 140.0 / 256 / 20);
    }
  }

  /** How a group of points is coded. One word of the master book picks a book for each point. */
  private static final class PartitionClass {
    final int points;
    final int choiceBits;
    final @Nullable Codebook master;
    final @Nullable Codebook[] choices;

    PartitionClass(Bits header, Codebook[] books) {
      points = header.read(3) + 1;
      choiceBits = header.read(2);
      master = choiceBits == 0 ? null : books[header.index(8, books.length)];
      choices = new Codebook[1 << choiceBits];
      for (int n = 0; n < choices.length; n++) {
        int book = header.index(8, books.length + 1);
        choices[n] = book == 0 ? null : books[book - 1];
      }
    }
  }

  private final PartitionClass[] partitions;
  private final int multiplier;
  private final int range;

  /** The line of the spectrum that each point stands on. */
  private final int[] places;

  /** Each point's nearest neighbours among the points that are coded before it. */
  private final int[] left;

  private final int[] right;
  private final int[] leftToRight;

  // These two describe the latest packet.
  private final int[] heights;
  private final boolean[] isCorner;

  PolylineFloor(Bits header, Codebook[] books) {
    partitions = readPartitions(header, books);
    multiplier = header.read(2) + 1;
    range = RANGES[multiplier - 1];
    int placeBits = header.read(4);
    int[] all = new int[MOST_POINTS];
    all[1] = 1 << placeBits;
    int count = 2;
    for (PartitionClass partition : partitions) {
      for (int n = 0; n < partition.points; n++) {
        all[count++] = header.read(placeBits);
      }
    }
    places = Arrays.copyOf(all, count);
    left = new int[count];
    right = new int[count];
    leftToRight = new int[count];
    heights = new int[count];
    isCorner = new boolean[count];
    for (int point = 0; point < count; point++) {
      findNeighbours(point);
    }
  }

  private static PartitionClass[] readPartitions(Bits header, Codebook[] books) {
    int[] numbers = new int[header.read(5)];
    int classCount = 0;
    for (int n = 0; n < numbers.length; n++) {
      numbers[n] = header.read(4);
      classCount = Math.max(classCount, numbers[n] + 1);
    }
    PartitionClass[] classes = new PartitionClass[classCount];
    for (int n = 0; n < classCount; n++) {
      classes[n] = new PartitionClass(header, books);
    }
    PartitionClass[] partitions = new PartitionClass[numbers.length];
    for (int n = 0; n < numbers.length; n++) {
      partitions[n] = classes[numbers[n]];
    }
    return partitions;
  }

  private void findNeighbours(int point) {
    right[point] = 1;
    int rank = 0;
    for (int other = 0; other < places.length; other++) {
      Bits.require(other == point || places[other] != places[point]);
      boolean isLeft = places[other] < places[point];
      rank += isLeft ? 1 : 0;
      if (other < point && isLeft && places[other] > places[left[point]]) {
        left[point] = other;
      } else if (other < point && !isLeft && places[other] < places[right[point]]) {
        right[point] = other;
      }
    }
    leftToRight[rank] = point;
  }

  @Override
  public boolean read(Bits packet, float[] curve, int lines) {
    if (!packet.flag()) {
      return false;
    }
    heights[0] = packet.read(Bits.widthOf(range - 1));
    heights[1] = packet.read(Bits.widthOf(range - 1));
    isCorner[1] = true;
    int point = 2;
    for (PartitionClass partition : partitions) {
      int choices = partition.master == null ? 0 : partition.master.readEntry(packet);
      for (int n = 0; n < partition.points; n++, choices >>= partition.choiceBits) {
        Codebook book = partition.choices[choices & (partition.choices.length - 1)];
        setHeight(point++, book == null ? 0 : book.readEntry(packet));
      }
    }
    if (packet.ended()) {
      return false;
    }
    draw(curve, lines);
    return true;
  }

  /** Codes alternate between below and above the prediction, until one side has no more room. */
  private void setHeight(int point, int code) {
    int from = left[point];
    int to = right[point];
    int rise = (heights[to] - heights[from]) * (places[point] - places[from]);
    int predicted = heights[from] + rise / (places[to] - places[from]);
    int roomAbove = range - predicted;
    isCorner[point] = code != 0;
    if (code == 0) {
      heights[point] = predicted;
      return;
    }
    isCorner[from] = true;
    isCorner[to] = true;
    if (code < 2 * Math.min(roomAbove, predicted)) {
      heights[point] = predicted + (code % 2 == 0 ? code / 2 : -(code + 1) / 2);
    } else {
      heights[point] = roomAbove > predicted ? code : range - 1 - code;
    }
  }

  private void draw(float[] curve, int lines) {
    int line = 0;
    int height = scaledHeight(0);
    for (int rank = 1; rank < places.length && line < lines; rank++) {
      int point = leftToRight[rank];
      if (isCorner[point]) {
        int next = scaledHeight(point);
        drawLine(
            curve,
            line,
            Math.min(lines, places[point]),
            height,
            next - height,
            places[point] - line);
        line = places[point];
        height = next;
      }
    }
    Arrays.fill(curve, Math.min(line, lines), lines, GAINS[height]);
  }

  /** Heights are whole numbers, which are rounded towards the height at the start. */
  private static void drawLine(float[] curve, int from, int to, int start, int rise, int run) {
    int wholeStep = rise / run;
    int fraction = Math.abs(rise % run);
    for (int line = from, height = start, error = 0; line < to; line++) {
      curve[line] = GAINS[height];
      height += wholeStep;
      error += fraction;
      if (error >= run) {
        error -= run;
        height += Integer.signum(rise);
      }
    }
  }

  private int scaledHeight(int point) {
    return Math.max(0, Math.min(GAINS.length - 1, heights[point] * multiplier));
  }
}
