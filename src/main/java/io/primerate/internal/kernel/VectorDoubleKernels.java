package io.primerate.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Double kernels on the Vector API. Rare cases and the ends of the caller's arrays stay scalar. */
final class VectorDoubleKernels extends PlainDoubleKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));
  private static final int LANES = SPECIES.length();

  @Override
  public FirKernel<double[]> fir(PhaseTable table) {
    return TiledFir.fits(table, LANES, Double.BYTES)
        ? new VectorDoubleFir(table)
        : super.fir(table);
  }

  @Override
  public void load(float[] from, int fromAt, int stride, double[] to, int toAt, int count) {
    int done = stride == 1 ? count - count % LANES : 0;
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int i = 0; i < done; i += LANES) {
      FloatVector narrow = FloatVector.fromArray(FLOATS, from, fromAt + i);
      DoubleVector samples = (DoubleVector) narrow.convertShape(VectorOperators.F2D, SPECIES, 0);
      total = total.add(samples.abs());
      samples.intoArray(to, toAt + i);
    }
    done = total.compare(VectorOperators.LE, (double) LOUDEST).allTrue() ? done : 0;
    super.load(from, fromAt + done * stride, stride, to, toAt + done, count - done);
  }

  @Override
  public void store(double[] from, int fromAt, float[] to, int toAt, int stride, int count) {
    int done = stride == 1 ? count - count % LANES : 0;
    for (int i = 0; i < done; i += LANES) {
      DoubleVector samples = DoubleVector.fromArray(SPECIES, from, fromAt + i);
      ((FloatVector) samples.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(to, toAt + i);
    }
    super.store(from, fromAt + done, to, toAt + done * stride, stride, count - done);
  }
}
