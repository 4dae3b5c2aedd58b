package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Decomposition;
import io.primerate.internal.engine.kernel.Precision;

/**
 * The paper's H2: the short FIR between twice the lower rate and N times the lower rate, for an odd
 * N. It is split by every second tap, as {@code H2(z) = G0(z^2) + z^-1 G1(z^2)}.
 *
 * <p>At twice the lower rate, where it meets the {@link HalfBandStage}, G0 reads or writes the even
 * samples and G1 the odd ones. Those stay in separate rows between the two stages, so everything
 * runs at the lower rate.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class NOverTwoStage<A> extends PolyphaseStage<A> {
  NOverTwoStage(Filter.Fir h2, Precision<A> precision, int nextRows) {
    super(h2, branches(h2, nextRows), precision);
  }

  private static BranchTable branches(Filter.Fir h2, int nextRows) {
    Decomposition taps = decompose(h2);
    int n = (int) Math.max(h2.ratio().up(), h2.ratio().down());
    int centre = h2.advance();
    // G0 has the centre tap, which lines output 0 up with input 0.
    double[] g0 = taps.everyNth(2, centre % 2);
    double[] g1 = taps.everyNth(2, 1 - centre % 2);
    if (h2.ratio().up() == 2) {
      // Decimating, G0 gives an even output and G1 an odd one, for every N inputs.
      return new BranchTable(n, nextRows, taps.branch(centre, g0), taps.branch(centre + n, g1));
    }
    // Interpolating, each of N outputs has a short branch of G0 and one of G1. They take turns
    // along the input, so that one sum runs through both in the order of time.
    Branch[] outputs = new Branch[n];
    for (int output = 0, position = centre; output < n; output++, position += 2) {
      double[] picked = new double[(h2.taps().length - position % n + n - 1) / n];
      for (int k = 0; k < picked.length; k++) {
        int input = position / n - k;
        picked[k] = (input % 2 == 0 ? g0 : g1)[(position - input * n) / 2];
      }
      outputs[output] = taps.branch(position, picked);
    }
    return new BranchTable(2, nextRows, outputs);
  }
}
