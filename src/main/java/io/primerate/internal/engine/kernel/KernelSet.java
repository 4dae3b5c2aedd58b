package io.primerate.internal.engine.kernel;

/**
 * Makes the kernels of one kind. All sets do the same arithmetic in the same order, so on one
 * machine they give the same bits and may take over from each other at any time.
 */
public interface KernelSet {
  /** A kernel that filters by direct sums. */
  <A> Kernel<A> direct(PhaseTable table, Precision<A> precision);

  /** A kernel that filters by FFT, for a ratio of 2/1 or 1/2. */
  Kernel<double[]> fft(PhaseTable table);

  /** The width of the vectors that the kernels ask for, or 0. */
  int vectorBits();
}
