package io.primerate.internal.files.flac;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;

/**
 * Writes FLAC bit by bit, and makes each choice that the format leaves open at random. It shares no
 * code with the product, and reaches what real encoders do not write.
 */
final class NaiveEncoder {
  private static final int[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  private final Random random;
  private final Clip clip;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteArrayOutputStream part = new ByteArrayOutputStream();
  private int pending = 1;

  private NaiveEncoder(Random random, Clip clip) {
    this.random = random;
    this.clip = clip;
  }

  /** A stream with variable blocks, from 16 samples up to a size. */
  static byte[] encode(Random random, Clip clip, int largestBlock) {
    NaiveEncoder encoder = new NaiveEncoder(random, clip);
    encoder.streamInfo(largestBlock);
    for (int start = 0, size; start < clip.length(); start += size) {
      size = 16 + random.nextInt(largestBlock - 15);
      size = random.nextBoolean() ? Integer.highestOneBit(size) : size;
      size = Math.min(size, clip.length() - start);
      encoder.frame(start, size);
    }
    return encoder.file.toByteArray();
  }

  static int crc(byte[] bytes, int polynomial, int width) {
    int sum = 0;
    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      sum = sum << 1 ^ ((sum >> width - 1 ^ bytes[bit / 8] >> 7 - bit % 8) & 1) * polynomial;
    }
    return sum & (1 << width) - 1;
  }

  private void put(long value, int count) {
    for (int bit = count - 1; bit >= 0; bit--) {
      pending = pending << 1 | (int) (value >> bit & 1);
      if (pending >= 256) {
        part.write(pending);
        pending = 1;
      }
    }
  }

  private void unary(long zeros) {
    put(0, (int) zeros);
    put(1, 1);
  }

  private void streamInfo(int largestBlock) {
    put(0x664C_6143_8000_0022L, 64);
    put(16 << 16 | largestBlock, 32);
    put(0, 48);
    put(clip.rate(), 20);
    put(clip.channels().length - 1, 3);
    put(clip.bits() - 1, 5);
    put(clip.length(), 36);
    file.writeBytes(part.toByteArray());
    file.writeBytes(clip.md5());
  }

  private void frame(int start, int size) {
    int count = clip.channels().length;
    int pair = count == 2 ? random.nextInt(4) : 0;
    header(start, size, pair == 0 ? count - 1 : 7 + pair);
    for (int channel = 0; channel < count; channel++) {
      boolean side = pair > 0 && channel == (pair == 2 ? 0 : 1);
      long[] samples = Arrays.copyOfRange(clip.channels()[channel], start, start + size);
      for (int n = 0; n < size && (side || pair == 3); n++) {
        long left = clip.channels()[0][start + n];
        long right = clip.channels()[1][start + n];
        samples[n] = side ? left - right : left + right >> 1;
      }
      subframe(samples, clip.bits() + (side ? 1 : 0));
    }
    while (pending != 1) {
      put(0, 1);
    }
    put(crc(part.toByteArray(), 0x8005, 16), 16);
    file.writeBytes(part.toByteArray());
  }

  private void header(int start, int size, int channelCode) {
    part.reset();
    int rateCode = new int[] {0, 12, 13, 14}[random.nextInt(4)];
    put(0xFFF9, 16);
    put(size <= 256 ? 6 : 7, 4);
    put(rateCode, 4);
    put(channelCode, 4);
    put(0, 4);
    int further = start < 0x80 ? 0 : start < 0x800 ? 1 : start < 0x1_0000 ? 2 : 3;
    put(new int[] {0, 0xC0, 0xE0, 0xF0}[further] | start >> 6 * further, 8);
    for (int k = further - 1; k >= 0; k--) {
      put(2, 2);
      put(start >> 6 * k, 6);
    }
    put(size - 1, size <= 256 ? 8 : 16);
    if (rateCode > 0) {
      put(clip.rate() / new int[] {1000, 1, 10}[rateCode - 12], rateCode == 12 ? 8 : 16);
    }
    put(crc(part.toByteArray(), 7, 8), 8);
  }

  private void subframe(long[] full, int fullBits) {
    long used = Arrays.stream(full).reduce(0, (a, b) -> a | b);
    int wasted = used == 0 ? 0 : Long.numberOfTrailingZeros(used);
    long[] samples = Arrays.stream(full).map(sample -> sample >> wasted).toArray();
    boolean linear = random.nextBoolean();
    int precision = 1 + random.nextInt(15);
    int shift = linear ? Math.min(15, precision + random.nextInt(3)) : 0;
    int[] weights =
        linear
            ? random.ints(1 + random.nextInt(32)).map(any -> any >> 32 - precision).toArray()
            : FIXED[random.nextInt(5)];
    int order = weights.length;
    long[] residual = residual(samples, weights, shift);
    int type = linear ? 31 + order : 8 + order;
    int plain = order;
    if (Arrays.stream(samples).allMatch(sample -> sample == samples[0]) && random.nextBoolean()) {
      type = 0;
      plain = 1;
    } else if (order >= samples.length || widthOf(residual) > 31) {
      type = 1;
      plain = samples.length;
    }
    put(type << 1 | Integer.signum(wasted), 8);
    if (wasted > 0) {
      unary(wasted - 1);
    }
    Arrays.stream(samples, 0, plain).forEach(sample -> put(sample, fullBits - wasted));
    if (type >= 32) {
      put((precision - 1) << 5 | shift, 9);
      Arrays.stream(weights).forEach(weight -> put(weight, precision));
    }
    if (type >= 8) {
      partitions(residual, order);
    }
  }

  private static long[] residual(long[] samples, int[] weights, int shift) {
    long[] residual = new long[samples.length];
    for (int n = weights.length; n < samples.length; n++) {
      long sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += weights[k] * samples[n - 1 - k];
      }
      residual[n] = samples[n] - (sum >> shift);
    }
    return residual;
  }

  private static int widthOf(long[] values) {
    return Arrays.stream(values)
        .mapToInt(value -> value == 0 ? 0 : 65 - Long.numberOfLeadingZeros(value ^ value >> 63))
        .max()
        .orElse(0);
  }

  private void partitions(long[] residual, int order) {
    int level = random.nextInt(Integer.numberOfTrailingZeros(residual.length) + 1);
    while (residual.length >> level <= order) {
      level--;
    }
    int parameterBits = 4 + random.nextInt(2);
    int escape = (1 << parameterBits) - 1;
    put((parameterBits - 4) << 4 | level, 6);
    int size = residual.length >> level;
    for (int end = size; end <= residual.length; end += size) {
      long[] values = Arrays.copyOfRange(residual, Math.max(order, end - size), end);
      int width = widthOf(values);
      int parameter = Math.max(0, width - random.nextInt(8));
      if (parameter >= escape || random.nextInt(4) == 0) {
        put(escape << 5 | width, parameterBits + 5);
        Arrays.stream(values).forEach(value -> put(value, width));
      } else {
        put(parameter, parameterBits);
        for (long value : values) {
          long folded = value < 0 ? -2 * value - 1 : 2 * value;
          unary(folded >> parameter);
          put(folded, parameter);
        }
      }
    }
  }
}
