package io.primerate.internal.files.matroska;

import io.primerate.internal.files.tags.Fields;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The ways in which several packets share one block. The last packet's size is never written. */
final class Lacing {
  static final int NONE = 0;
  static final int XIPH = 1;
  private static final int FIXED = 2;

  private Lacing() {}

  /** The packets of the remaining bytes, or none if their sizes cannot be. */
  static List<byte[]> split(ByteBuffer laced, int kind) {
    int count = kind == NONE || !laced.hasRemaining() ? 1 : Byte.toUnsignedInt(laced.get()) + 1;
    long[] sizes = new long[count];
    long total = 0;
    for (int n = 0; n < count - 1; n++) {
      sizes[n] =
          switch (kind) {
            case XIPH -> readSum(laced);
            case FIXED -> laced.remaining() % count == 0 ? laced.remaining() / count : -1;
            default -> n == 0 ? Ebml.readNumber(laced) : readDifference(laced, sizes[n - 1]);
          };
      total += sizes[n];
      if (sizes[n] < 0 || total > laced.remaining()) {
        return List.of();
      }
    }
    sizes[count - 1] = laced.remaining() - total;
    List<byte[]> packets = new ArrayList<>();
    for (long size : sizes) {
      packets.add(Fields.take(laced, (int) size));
    }
    return packets;
  }

  /** Adds up bytes until one is not 255. */
  private static long readSum(ByteBuffer from) {
    long sum = 0;
    while (from.hasRemaining()) {
      int part = Byte.toUnsignedInt(from.get());
      sum += part;
      if (part < 255) {
        return sum;
      }
    }
    return -1;
  }

  /** The middle of a number's range stands for no difference from the size before. */
  private static long readDifference(ByteBuffer from, long before) {
    int start = from.position();
    long number = Ebml.readNumber(from);
    return number < 0 ? -1 : before + number - ((1L << (7 * (from.position() - start) - 1)) - 1);
  }
}
