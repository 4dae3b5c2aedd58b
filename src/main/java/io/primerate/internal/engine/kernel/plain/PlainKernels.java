package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.KernelSet;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.fft.FftLoops;

/** The kernels that need no JVM flag. */
public class PlainKernels implements KernelSet {
  @Override
  public <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision) {
    if (table.runsInRows()) {
      return new RowFir<>(table, precision);
    }
    return SlotFir.suits(table, precision)
        ? new SlotFir<>(table, precision)
        : Loops.of(precision).scalarFir(table);
  }

  @Override
  public <A> FilterKernel<A> fft(BranchTable table, FftBlock block, Precision<A> precision) {
    return new FftFir<>(table, block, precision, FftLoops.plain(precision));
  }
}
