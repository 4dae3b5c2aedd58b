package io.primerate.internal.kernel;

/**
 * All the kernels of one kind.
 *
 * @param vectorBits the width of the vectors that they ask for, or 0
 */
record KernelSet(
    Kernels<float[]> floats, Kernels<double[]> doubles, FftKernel fft, int vectorBits) {
  /** The kernels that HotSpot vectorises by itself. */
  static final KernelSet PLAIN =
      new KernelSet(new PlainFloatKernels(), new PlainDoubleKernels(), new FftKernel(), 0);
}
