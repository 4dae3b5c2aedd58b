package io.primerate.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Float kernels on the Vector API. Rare cases and the ends of the caller's arrays stay scalar. */
final class VectorFloatKernels extends PlainFloatKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  static final VectorShuffle<Float> LOW_TWICE = VectorShuffle.fromOp(SPECIES, i -> i / 2);
  static final VectorShuffle<Float> HIGH_TWICE =
      VectorShuffle.fromOp(SPECIES, i -> (LANES + i) / 2);
  private static final VectorShuffle<Float> EVENS =
      VectorShuffle.fromOp(SPECIES, i -> 2 * i % LANES);
  private static final VectorShuffle<Float> ODDS =
      VectorShuffle.fromOp(SPECIES, i -> (2 * i + 1) % LANES);
  static final VectorMask<Float> ODD_LANES = VectorMask.fromLong(SPECIES, 0xAAAA);
  private static final VectorMask<Float> HIGH_LANES =
      VectorMask.fromLong(SPECIES, -1L << (LANES / 2));

  @Override
  public FirKernel<float[]> fir(PhaseTable table) {
    if (table.up() == 1 && table.down() == 1 && table.branchLength() <= VectorBranchFir.LONGEST) {
      return new VectorBranchFir(table, this);
    }
    return TiledFir.fits(table, LANES, Float.BYTES) ? new VectorFloatFir(table) : super.fir(table);
  }

  @Override
  public void zip(
      float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
    for (int i = 0; i < pairs; i += LANES) {
      FloatVector a = FloatVector.fromArray(SPECIES, even, evenAt + i);
      FloatVector b = FloatVector.fromArray(SPECIES, odd, oddAt + i);
      int at = outAt + 2 * i;
      a.rearrange(LOW_TWICE).blend(b.rearrange(LOW_TWICE), ODD_LANES).intoArray(out, at);
      a.rearrange(HIGH_TWICE).blend(b.rearrange(HIGH_TWICE), ODD_LANES).intoArray(out, at + LANES);
    }
  }

  @Override
  public void unzip(
      float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
    for (int i = 0; i < pairs; i += LANES) {
      FloatVector a = FloatVector.fromArray(SPECIES, in, inAt + 2 * i);
      FloatVector b = FloatVector.fromArray(SPECIES, in, inAt + 2 * i + LANES);
      a.rearrange(EVENS).blend(b.rearrange(EVENS), HIGH_LANES).intoArray(even, evenAt + i);
      a.rearrange(ODDS).blend(b.rearrange(ODDS), HIGH_LANES).intoArray(odd, oddAt + i);
    }
  }

  @Override
  public void addHalf(float[] in, float[] sum, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector half = FloatVector.fromArray(SPECIES, in, i).mul(0.5f);
      FloatVector.fromArray(SPECIES, sum, i).add(half).intoArray(sum, i);
    }
  }

  @Override
  public void load(float[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    int done = stride == 1 ? count - count % LANES : 0;
    FloatVector total = FloatVector.zero(SPECIES);
    for (int i = 0; i < done; i += LANES) {
      FloatVector samples = FloatVector.fromArray(SPECIES, from, fromAt + i);
      total = total.add(samples.abs());
      samples.intoArray(to, toAt + i);
    }
    done = total.compare(VectorOperators.LE, LOUDEST).allTrue() ? done : 0;
    super.load(from, fromAt + done * stride, stride, to, toAt + done, count - done);
  }

  @Override
  public void load(short[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    int done = 0;
    for (; stride == 2 && done < count - LANES; done += LANES) {
      IntVector frames = ShortVector.fromArray(SHORTS, from, fromAt + 2 * done).reinterpretAsInts();
      IntVector high = frames.lanewise(VectorOperators.LSHL, Short.SIZE);
      FloatVector samples = (FloatVector) high.convert(VectorOperators.I2F, 0);
      samples.mul(0x1p-31f).intoArray(to, toAt + done);
    }
    super.load(from, fromAt + done * stride, stride, to, toAt + done, count - done);
  }

  @Override
  public int store(float[] from, int fromAt, short[] to, int toAt, int stride, int count) {
    int done = 0;
    for (; stride == 2 && done < count - LANES; done += LANES) {
      FloatVector samples = FloatVector.fromArray(SPECIES, from, fromAt + done);
      if (!samples.abs().compare(VectorOperators.LE, Short.MAX_VALUE / SHORT_SCALE).allTrue()) {
        break;
      }
      IntVector rounded = samples.add(ROUNDER).reinterpretAsInts().and(0xFFFF);
      IntVector frames = ShortVector.fromArray(SHORTS, to, toAt + 2 * done).reinterpretAsInts();
      frames.and(0xFFFF0000).or(rounded).reinterpretAsShorts().intoArray(to, toAt + 2 * done);
    }
    return super.store(from, fromAt + done, to, toAt + done * stride, stride, count - done);
  }
}
