package io.primerate.internal.engine.kernel;

/**
 * The same stretch of frames in every channel.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Channels<A> {
  /** The number of channels. */
  int channels();

  /** A view of one channel. There is only one view, which the next call moves. */
  Frames<A> channel(int channel);
}
