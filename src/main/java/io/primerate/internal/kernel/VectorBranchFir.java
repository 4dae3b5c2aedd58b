package io.primerate.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One long branch at an unchanged rate, as in a half-band, four vectors of outputs at a time. */
final class VectorBranchFir implements FirKernel<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final Tile<float[]> tile;

  VectorBranchFir(PhaseTable table) {
    tile = Tile.ofFloats(table, 0, 1);
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    for (int output = from; output < to; output += 4 * LANES) {
      runFour(in, inAt + output, out, outAt + output);
    }
  }

  private void runFour(float[] in, int inAt, float[] out, int outAt) {
    float[] weights = tile.weights();
    FloatVector sum0 = FloatVector.zero(SPECIES);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    int x = inAt + tile.first();
    for (int row = 0; row < tile.rising(); row++) {
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[row]);
      sum0 = sum0.add(weight.mul(FloatVector.fromArray(SPECIES, in, x + row)));
      sum1 = sum1.add(weight.mul(FloatVector.fromArray(SPECIES, in, x + row + LANES)));
      sum2 = sum2.add(weight.mul(FloatVector.fromArray(SPECIES, in, x + row + 2 * LANES)));
      sum3 = sum3.add(weight.mul(FloatVector.fromArray(SPECIES, in, x + row + 3 * LANES)));
    }
    x = inAt + tile.last() + tile.rising();
    for (int row = tile.rising(); row < weights.length; row++) {
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[row]);
      sum0 = sum0.add(weight.mul(FloatVector.fromArray(SPECIES, in, x - row)));
      sum1 = sum1.add(weight.mul(FloatVector.fromArray(SPECIES, in, x - row + LANES)));
      sum2 = sum2.add(weight.mul(FloatVector.fromArray(SPECIES, in, x - row + 2 * LANES)));
      sum3 = sum3.add(weight.mul(FloatVector.fromArray(SPECIES, in, x - row + 3 * LANES)));
    }
    sum0.intoArray(out, outAt);
    sum1.intoArray(out, outAt + LANES);
    sum2.intoArray(out, outAt + 2 * LANES);
    sum3.intoArray(out, outAt + 3 * LANES);
  }
}
