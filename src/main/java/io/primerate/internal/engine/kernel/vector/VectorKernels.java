package io.primerate.internal.engine.kernel.vector;

import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TiledFir;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import jdk.incubator.vector.FloatVector;

/**
 * The kernels on the Vector API. Their loops follow the rules in docs/contributing.md, which keep
 * C2 from leaving them on boxed vectors.
 */
public final class VectorKernels extends PlainKernels {
  @Override
  public <A> Kernel<A> direct(PhaseTable table, Precision<A> precision) {
    VectorLoops<A> loops = precision.either(new FloatVectorLoops(), new DoubleVectorLoops());
    if (table.runsInRows()) {
      return new VectorRowFir<>(table, precision, loops);
    }
    return TiledFir.fits(table, 2 * loops.lanes(), precision)
        ? loops.tiledFir(table)
        : super.direct(table, precision);
  }

  @Override
  public Kernel<double[]> fft(PhaseTable table) {
    return fft(table, new VectorFftLoops());
  }

  @Override
  public int vectorBits() {
    return FloatVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
