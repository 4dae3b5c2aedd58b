package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An input's floats, with silence and a warning in place of NaN and the infinities. The resampler
 * silences them too, but says nothing, and never sees samples that keep their format.
 */
final class FiniteSamples extends BlockStream {
  private static final int BLOCK_BYTES = 1 << 15;

  private final OpenInput input;
  private final InputStream samples;
  private final int width;

  /** Where a sample has its sign and the first 7 bits of its exponent. */
  private final int topByte;

  private final byte[] block = new byte[BLOCK_BYTES];
  private final ByteBuffer numbers;

  /** The bytes in the block. A sample at their end may be unfinished. */
  private int filled;

  FiniteSamples(OpenInput input) {
    this.input = input;
    samples = input.audio().samples();
    PcmFormat format = input.audio().format();
    width = format.bits() / Byte.SIZE;
    topByte = format.order().equals(ByteOrder.BIG_ENDIAN) ? 0 : width - 1;
    numbers = ByteBuffer.wrap(block).order(format.order());
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    int unfinished = filled % width;
    System.arraycopy(block, filled - unfinished, block, 0, unfinished);
    int count = samples.read(block, unfinished, block.length - unfinished);
    if (count < 0) {
      return null;
    }
    filled = unfinished + count;
    int whole = filled - filled % width;
    for (int at = 0; at < whole; at += width) {
      if ((block[at + topByte] & Byte.MAX_VALUE) == Byte.MAX_VALUE && !isFinite(at)) {
        Arrays.fill(block, at, at + width, (byte) 0);
        input.warn("samples that are NaN or infinite became silence");
      }
    }
    return ByteBuffer.wrap(block, 0, whole);
  }

  private boolean isFinite(int at) {
    return Double.isFinite(width == Float.BYTES ? numbers.getFloat(at) : numbers.getDouble(at));
  }
}
