package io.primerate.internal.kernel;

/** Double kernels on the Vector API. */
final class VectorDoubleKernels extends PlainDoubleKernels {
  @Override
  public FirKernel<double[]> fir(PhaseTable table) {
    return TiledFir.fits(table, VectorDoubleFir.LANES, Double.BYTES)
        ? new VectorDoubleFir(table)
        : super.fir(table);
  }
}
