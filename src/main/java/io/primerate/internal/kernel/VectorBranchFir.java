package io.primerate.internal.kernel;

import static io.primerate.internal.kernel.VectorFloatKernels.HIGH_TWICE;
import static io.primerate.internal.kernel.VectorFloatKernels.LOW_TWICE;
import static io.primerate.internal.kernel.VectorFloatKernels.ODD_LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One long branch at an unchanged rate, as in a half-band. Loads are its limit, since nearly all
 * straddle two cache lines. So the input is split into even and odd samples, and each load serves
 * an even and an odd output, with neighbouring taps.
 */
final class VectorBranchFir implements FirKernel<float[]> {
  /** The longest branch that leaves room for a block in the scratch row. */
  static final int LONGEST = 400;

  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int BLOCK = 1024;

  /** Where the odd inputs start in that row. A constant, so that one index serves all loads. */
  private static final int ODD = (BLOCK + LONGEST) / 2 + 4 * LANES;

  private final VectorFloatKernels kernels;
  private final int first;

  /** The even output's weights on the way up, from the first input. */
  private final float[] rising;

  /** The odd output's weights on the way back, which covers the pairs from {@link #turn} on. */
  private final float[] falling;

  private final int turn;

  VectorBranchFir(PhaseTable table, VectorFloatKernels kernels) {
    this.kernels = kernels;
    first = (int) table.first(0);
    turn = (table.turn(0) - first) / 2;
    rising = new float[2 * (turn + 1)];
    falling = new float[2 * ((int) (table.last(1) - first) / 2 + 1)];
    for (int k = 0; k < rising.length; k++) {
      rising[k] = (float) table.weight(0, first + k, true);
    }
    for (int k = 0; k < falling.length; k++) {
      falling[k] = (float) table.weight(1, first + k, false);
    }
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    float[] split = scratch.single(2 * ODD);
    for (int start = from; start < to; start += BLOCK) {
      int pairs = (Math.min(BLOCK, to - start) + 1) / 2;
      kernels.unzip(in, inAt + start + first, split, 0, split, ODD, pairs + falling.length / 2);
      for (int pair = 0; pair < pairs; pair += 2 * LANES) {
        runFour(split, pair, out, outAt + start + 2 * pair);
      }
    }
  }

  private void runFour(float[] split, int at, float[] out, int outAt) {
    FloatVector even0 = FloatVector.zero(SPECIES);
    FloatVector even1 = even0;
    FloatVector odd0 = even0;
    FloatVector odd1 = even0;
    // On the way up, the odd output has the weight that the even one had an input earlier.
    FloatVector earlier = even0;
    for (int pair = 0; pair <= turn; pair++) {
      FloatVector a = FloatVector.broadcast(SPECIES, rising[2 * pair]);
      FloatVector b = FloatVector.broadcast(SPECIES, rising[2 * pair + 1]);
      FloatVector a0 = FloatVector.fromArray(SPECIES, split, at + pair);
      FloatVector a1 = FloatVector.fromArray(SPECIES, split, at + pair + LANES);
      FloatVector b0 = FloatVector.fromArray(SPECIES, split, at + pair + ODD);
      FloatVector b1 = FloatVector.fromArray(SPECIES, split, at + pair + ODD + LANES);
      even0 = even0.add(a0.mul(a)).add(b0.mul(b));
      even1 = even1.add(a1.mul(a)).add(b1.mul(b));
      odd0 = odd0.add(a0.mul(earlier)).add(b0.mul(a));
      odd1 = odd1.add(a1.mul(earlier)).add(b1.mul(a));
      earlier = b;
    }
    // On the way back it is the other way round.
    earlier = FloatVector.zero(SPECIES);
    for (int pair = falling.length / 2 - 1; pair >= turn; pair--) {
      FloatVector a = FloatVector.broadcast(SPECIES, falling[2 * pair + 1]);
      FloatVector b = FloatVector.broadcast(SPECIES, falling[2 * pair]);
      FloatVector a0 = FloatVector.fromArray(SPECIES, split, at + pair + ODD);
      FloatVector a1 = FloatVector.fromArray(SPECIES, split, at + pair + ODD + LANES);
      FloatVector b0 = FloatVector.fromArray(SPECIES, split, at + pair);
      FloatVector b1 = FloatVector.fromArray(SPECIES, split, at + pair + LANES);
      odd0 = odd0.add(a0.mul(a)).add(b0.mul(b));
      odd1 = odd1.add(a1.mul(a)).add(b1.mul(b));
      even0 = even0.add(a0.mul(earlier)).add(b0.mul(a));
      even1 = even1.add(a1.mul(earlier)).add(b1.mul(a));
      earlier = b;
    }
    even0.rearrange(LOW_TWICE).blend(odd0.rearrange(LOW_TWICE), ODD_LANES).intoArray(out, outAt);
    even0
        .rearrange(HIGH_TWICE)
        .blend(odd0.rearrange(HIGH_TWICE), ODD_LANES)
        .intoArray(out, outAt + LANES);
    even1
        .rearrange(LOW_TWICE)
        .blend(odd1.rearrange(LOW_TWICE), ODD_LANES)
        .intoArray(out, outAt + 2 * LANES);
    even1
        .rearrange(HIGH_TWICE)
        .blend(odd1.rearrange(HIGH_TWICE), ODD_LANES)
        .intoArray(out, outAt + 3 * LANES);
  }
}
