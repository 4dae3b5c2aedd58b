package io.primerate.internal.engine.pcm.vector;

import io.primerate.internal.engine.kernel.Routine;
import io.primerate.internal.engine.pcm.Converter;
import io.primerate.internal.engine.pcm.Layout;
import io.primerate.internal.engine.pcm.Staging;
import io.primerate.internal.engine.pcm.VectorCodecs;

/**
 * Codecs on the Vector API. Shuffles of 32-bit words deal samples out to channels and rows, and
 * back. Tables steer them, so a few loops serve every layout.
 */
public final class ShuffleCodecs implements VectorCodecs {
  @Override
  public <A> Routine<Staging, Converter<A>, A> decoder(Layout layout, boolean mean, int rows) {
    return new ShuffleDecoder<>(layout, mean, rows);
  }

  @Override
  public <A> Routine<Staging, Converter<A>, A> encoder(Layout layout, int rows) {
    return new ShuffleEncoder<>(layout, rows);
  }
}
