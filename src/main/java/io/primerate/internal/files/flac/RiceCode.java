package io.primerate.internal.files.flac;

import java.io.IOException;

/**
 * The code of a residual. The block is cut into 2, 4, 8 or more equal partitions, or left whole,
 * and each partition has a parameter. A number is stored as its high part in unary, and then as
 * many low bits as the parameter says. An escaped partition has numbers of a plain width instead.
 *
 * <p>An instance is the encoder's plan for one residual.
 */
final class RiceCode {
  /** The encoder tries up to 2 to the power of this many partitions. */
  private static final int FINEST_LEVEL = 6;

  private static final int SHORT_PARAMETER = 4;
  private static final int LONG_PARAMETER = 5;
  private static final int ESCAPED_WIDTH_BITS = 5;

  /** A wider folded number fits no escape, and may be beyond what the format allows. */
  private static final int WIDEST = 31;

  private final long[] folded;
  private final int from;
  private final int count;

  /** For each partition its parameter, or if it is escaped, the complement of its width. */
  private int[] parameters = {};

  private long bits = Long.MAX_VALUE;

  /** Plans the code for a block whose residual starts at an index. */
  RiceCode(long[] folded, int from, int count) {
    this.folded = folded;
    this.from = from;
    this.count = count;
    int partitions = Math.min(1 << FINEST_LEVEL, Integer.lowestOneBit(count));
    while (count / partitions <= from) {
      partitions /= 2;
    }
    long[] sums = new long[partitions];
    long[] usedBits = new long[partitions];
    for (int part = 0; part < partitions; part++) {
      measure(part, sums, usedBits);
      if (widthOf(usedBits[part]) > WIDEST) {
        return;
      }
    }
    for (; partitions > 0; partitions /= 2) {
      consider(partitions, sums, usedBits);
      for (int part = 0; part < partitions / 2; part++) {
        sums[part] = sums[2 * part] + sums[2 * part + 1];
        usedBits[part] = usedBits[2 * part] | usedBits[2 * part + 1];
      }
    }
  }

  /** Maps 0, -1, 1, -2 and so on to 0, 1, 2, 3 and so on. */
  static long fold(long value) {
    return value << 1 ^ value >> 63;
  }

  static long unfold(long folded) {
    return folded >>> 1 ^ -(folded & 1);
  }

  /** Reads the residual of a block, which starts at an index. */
  static void read(BitReader in, long[] values, int from, int count) throws IOException, BadFrame {
    int parameterBits = SHORT_PARAMETER + in.unsigned(2);
    int level = in.unsigned(4);
    int size = count >> level;
    BadFrame.unless(parameterBits <= LONG_PARAMETER && size << level == count && size >= from);
    for (int start = from, end = size; end <= count; start = end, end += size) {
      int parameter = in.unsigned(parameterBits);
      if (parameter == escape(parameterBits)) {
        int width = in.unsigned(ESCAPED_WIDTH_BITS);
        for (int n = start; n < end; n++) {
          values[n] = in.signed(width);
        }
      } else {
        in.rice(parameter, values, start, end);
      }
    }
  }

  private static int escape(int parameterBits) {
    return (1 << parameterBits) - 1;
  }

  private static int widthOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  private void measure(int part, long[] sums, long[] usedBits) {
    int size = count / sums.length;
    int end = (part + 1) * size;
    long sum = 0;
    long used = 0;
    for (int n = Math.max(from, end - size); n < end; n++) {
      sum += folded[n];
      used |= folded[n];
    }
    sums[part] = sum;
    usedBits[part] = used;
  }

  /** Keeps the plan for so many partitions, if it is the best so far. */
  private void consider(int partitions, long[] sums, long[] usedBits) {
    int[] chosen = new int[partitions];
    int size = count / partitions;
    long total = 0;
    for (int part = 0; part < partitions; part++) {
      long numbers = part == 0 ? size - from : size;
      // The best parameter is the logarithm of the mean, rounded down.
      int parameter = Math.max(0, widthOf(sums[part] / numbers) - 1);
      // Cutting off the low bits takes about a half from each high part.
      long highParts = ((sums[part] + numbers / 2) >> parameter) - numbers / 2;
      long coded = numbers * (parameter + 1) + highParts;
      int width = widthOf(usedBits[part]);
      long escaped = ESCAPED_WIDTH_BITS + numbers * width;
      chosen[part] = escaped < coded ? ~width : parameter;
      total += SHORT_PARAMETER + Math.min(escaped, coded);
    }
    if (total <= bits) {
      bits = total;
      parameters = chosen;
    }
  }

  /**
   * The size of the code, to within a bit for each number, or {@link Long#MAX_VALUE} if the
   * residual is too wide to be written.
   */
  long bits() {
    return bits;
  }

  void write(BitWriter out) {
    int parameterBits = SHORT_PARAMETER;
    for (int parameter : parameters) {
      parameterBits = parameter >= escape(SHORT_PARAMETER) ? LONG_PARAMETER : parameterBits;
    }
    out.put(parameterBits - SHORT_PARAMETER, 2);
    out.put(Integer.numberOfTrailingZeros(parameters.length), 4);
    int size = count / parameters.length;
    for (int part = 0; part < parameters.length; part++) {
      int start = Math.max(from, part * size);
      int end = (part + 1) * size;
      int parameter = parameters[part];
      if (parameter >= 0) {
        out.put(parameter, parameterBits);
        out.rice(parameter, folded, start, end);
      } else {
        out.put(escape(parameterBits), parameterBits);
        out.put(~parameter, ESCAPED_WIDTH_BITS);
        for (int n = start; n < end; n++) {
          out.put(unfold(folded[n]), ~parameter);
        }
      }
    }
  }
}
