package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Routine;

/** Makes the vector twins of {@link Staging#code}. It is only loaded with the Vector API. */
public interface VectorCodecs {
  /**
   * A decoder of little-endian signed integers or floats.
   *
   * @param mean whether to mix two channels of 16 bits to one
   * @param rows of the pipeline's input
   */
  <A> Routine<Staging, Converter<A>, A> decoder(Layout layout, boolean mean, int rows);

  /**
   * An encoder of little-endian shorts or floats, in one or two channels.
   *
   * @param rows of the pipeline's output
   */
  <A> Routine<Staging, Converter<A>, A> encoder(Layout layout, int rows);
}
