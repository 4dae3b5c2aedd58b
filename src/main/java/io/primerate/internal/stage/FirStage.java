package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.PhaseTable;

/**
 * The timing of a linear-phase FIR with a whole number of phases.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
abstract class FirStage<A> implements Stage<A> {
  final PhaseTable table;
  final int centre;

  FirStage(Filter.Fir filter) {
    int up = (int) filter.ratio().up();
    centre = filter.taps().length / 2;
    table = new PhaseTable(filter.taps(), up, centre, up, (int) filter.ratio().down());
  }

  @Override
  public final long inputEnd(long outputEnd) {
    return table.last(outputEnd - 1) + 1;
  }

  @Override
  public final long outputEnd(long inputEnd) {
    return table.firstOutput(inputEnd);
  }

  @Override
  public final long inputStart(long output) {
    return table.first(output);
  }

  @Override
  public final double lookAhead() {
    return (double) centre / table.up();
  }

  @Override
  public final int inputMargin() {
    return table.inputMargin();
  }

  /** A half-band's filtering branch: its first tap and every second one after. */
  static double[] branchOf(Filter.HalfBand filter) {
    double[] branch = new double[(filter.taps().length + 1) / 2];
    for (int k = 0; k < branch.length; k++) {
      branch[k] = filter.taps()[2 * k];
    }
    return branch;
  }
}
