package io.primerate.internal.engine.kernel.vector;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TiledFir;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.fft.FftLoops;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import jdk.incubator.vector.FloatVector;

/**
 * The kernels on the Vector API. Their loops follow the rules in docs/contributing.md, which keep
 * C2 from leaving them on boxed vectors.
 */
public final class VectorKernels extends PlainKernels {
  @Override
  public <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision) {
    VectorLoops<A> loops = precision.either(new FloatVectorLoops(), new DoubleVectorLoops());
    if (table.runsInRows()) {
      return new VectorRowFir<>(table, precision, loops);
    }
    return TiledFir.fits(table, 2 * loops.lanes(), precision)
        ? loops.tiledFir(table)
        : super.direct(table, precision);
  }

  @Override
  public <A> FilterKernel<A> fft(FftFir<A> plain, Precision<A> precision) {
    FftLoops<float[]> floats =
        vectorBits() < FloatTransposingLoops.BITS
            ? new FloatVectorFftLoops()
            : new FloatTransposingLoops();
    FftLoops<double[]> doubles =
        vectorBits() < DoubleTransposingLoops.BITS
            ? new DoubleVectorFftLoops()
            : new DoubleTransposingLoops();
    FftLoops<A> loops = precision.either(floats, doubles);
    return new FftFir<>(plain, loops);
  }

  @Override
  public <A> Kernel<FrameBytes, Channels<A>, A> decoder(
      Kernel<FrameBytes, Channels<A>, A> plain, FrameLayout layout, int channels, int rows) {
    return new VectorDecoder<>(layout, channels, rows);
  }

  @Override
  public <A> Kernel<Channels<A>, FrameBytes, A> encoder(
      Kernel<Channels<A>, FrameBytes, A> plain, FrameLayout layout, int rows) {
    return new VectorEncoder<>(plain, layout, rows);
  }

  @Override
  public int vectorBits() {
    return FloatVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
