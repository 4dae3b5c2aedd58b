package io.primerate.internal.kernel;

import jdk.incubator.vector.FloatVector;

/** The kernels on the Vector API. Only ever loaded by name, since that module may be absent. */
final class VectorKernelSet {
  static final KernelSet KERNELS =
      new KernelSet(
          new VectorFloatKernels(),
          new VectorDoubleKernels(),
          new VectorFftKernel(),
          FloatVector.SPECIES_PREFERRED.vectorBitSize());

  private VectorKernelSet() {}
}
