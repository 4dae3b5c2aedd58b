package io.primerate.internal.codec;

import io.primerate.PcmFormat;
import io.primerate.internal.container.BlockStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The samples of a lossy codec, without the encoder's delay and padding. */
abstract class LossyStream extends BlockStream {
  static final String DAMAGED = "damaged: what could not be decoded is silence";

  private ByteBuffer samples = ByteBuffer.allocate(0);

  abstract PcmFormat format();

  /** Room for so many frames. If they are to be decoded, they start as silence. */
  @SuppressWarnings("ByteBufferBackingArray") // it is allocated here
  final ByteBuffer block(int frames, boolean decoding) {
    int bytes = frames * format().frameSize();
    if (bytes > samples.capacity()) {
      samples = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    } else if (decoding) {
      Arrays.fill(samples.array(), 0, bytes, (byte) 0);
    }
    return samples.clear().limit(bytes);
  }

  /** The part of the latest block from one frame up to another, as far as it has them. */
  final ByteBuffer part(long from, long to) {
    int frameSize = format().frameSize();
    long end = Math.max(0, Math.min(to, samples.limit() / frameSize));
    return samples
        .limit((int) end * frameSize)
        .position((int) Math.max(0, Math.min(from, end)) * frameSize);
  }
}
