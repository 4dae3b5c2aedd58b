package io.primerate.internal.engine.kernel;

/**
 * Makes the kernels of one kind, plain or vector. Both do the same arithmetic in the same order, so
 * on one machine they give the same bits and may take over from each other at any time.
 */
public interface KernelSet {
  /** A kernel that filters by direct sums. */
  <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision);

  /** A kernel that filters by FFT, for a ratio of 2/1 or 1/2. */
  <A> FilterKernel<A> fft(BranchTable table, FftBlock block, Precision<A> precision);

  /** A kernel that decodes as the plain one does. */
  default <B extends ByteChunk, A> Kernel<B, Channels<A>, A> decoder(
      Kernel<B, Channels<A>, A> plain, ByteShape shape) {
    return plain;
  }

  /** A kernel that encodes as the plain one does. */
  default <B extends ByteChunk, A> Kernel<Channels<A>, B, A> encoder(
      Kernel<Channels<A>, B, A> plain, ByteShape shape) {
    return plain;
  }

  /** The width of the vectors that the kernels ask for, or 0. */
  default int vectorBits() {
    return 0;
  }
}
