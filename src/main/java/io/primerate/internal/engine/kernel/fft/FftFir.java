package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A long filter of ratio N/1 or 1/N by overlap-save, with all N polyphase branches at the lower
 * rate. Each call does one whole {@link FftBlock}.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class FftFir<A> implements FilterKernel<A> {
  /** The rounds and the calls that HotSpot wants to see of a loop, with some to spare. */
  private static final int WARMING_ROUNDS = 48_000;

  private static final int ROUNDS_PER_CALL = 8;

  private static final Map<Precision<?>, Boolean> WARM = new ConcurrentHashMap<>();

  private final Precision<A> precision;
  private final FftBlock block;
  private final RowTransform<A> transform;
  private final boolean interpolates;

  /** The spectrum of each branch of the filter. */
  private final List<A[]> branches = new ArrayList<>();

  /** A kernel for a filter, on the plain loops. */
  public FftFir(BranchTable table, FftBlock block, Precision<A> precision) {
    this.precision = precision;
    this.block = block;
    transform = new RowTransform<>(block.points(), block.lanes(), precision);
    interpolates = table.up() > 1;
    if (WARM.putIfAbsent(precision, true) == null) {
      warmUp();
    }
    RowTransform<double[]> exact = new RowTransform<>(block.points(), 1, Precision.DOUBLE);
    for (int k = 0; k < table.up() * table.down(); k++) {
      branches.add(spectrumOf(table, k, exact));
    }
  }

  /** A plain kernel's filter on other loops. */
  public FftFir(FftFir<A> original, FftLoops<A> loops) {
    precision = original.precision;
    block = original.block;
    transform = new RowTransform<>(original.transform, loops);
    interpolates = original.interpolates;
    for (A[] branch : original.branches) {
      branches.add(loops.arrange(branch, transform.rowCount));
    }
  }

  /**
   * Has HotSpot compile the plain loops while the rest of a stream is being opened, and each only
   * once. Most calls are empty, since it would otherwise first compile a version that is entered in
   * mid-loop.
   */
  private void warmUp() {
    FftRows<A> rows = transform.layOut(new FftRows<>(precision));
    int length = block.lanes() * transform.columns;
    for (int round = 0; round < WARMING_ROUNDS; round += ROUNDS_PER_CALL) {
      transform.rehearse(rows, round % length == 0 ? length : 0);
    }
  }

  /** The spectrum of one branch, scaled for the inverse transform. */
  private A[] spectrumOf(BranchTable table, int branch, RowTransform<double[]> exact) {
    Branch weights = table.branch(branch % table.up());
    int columns = exact.columns;
    FftRows<double[]> rows = exact.layOut(new FftRows<>(Precision.DOUBLE));
    for (int k = 0; k <= block.overlap(); k++) {
      double weight = weights.weight((block.lag() - k) * table.down() + branch % table.down());
      rows.array(2 * (k / columns))[k % columns] = weight / block.points();
    }
    exact.forward(rows, exact.spectrum(0));
    double[][] values = new double[2 * columns][];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.array(exact.spectrum(0) + row);
    }
    return transform.table(values, exact.rowCount, precision);
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    runApart(Inlining.HOPS, in, out, scratch);
  }

  /**
   * C2 would otherwise compile the whole transform into each caller, at up to half a second each,
   * and a stream that opens meanwhile would wait for its own loops.
   */
  private void runApart(int hops, Frames<A> in, Frames<A> out, Scratch<A> scratch) {
    if (hops > 0) {
      runApart(hops - 1, in, out, scratch);
      return;
    }
    FftRows<A> rows = transform.layOut(scratch.fftRows());
    rows.align(transform);
    if (interpolates) {
      interpolate(in, out, rows, scratch);
    } else {
      decimate(in, out, rows, scratch);
    }
  }

  private void interpolate(Frames<A> in, Frames<A> out, FftRows<A> rows, Scratch<A> scratch) {
    int input = transform.spectrum(0);
    int product = transform.spectrum(1);
    load(in, 0, rows);
    transform.forward(rows, input);
    for (int branch = 0; branch < branches.size(); branch++) {
      transform.multiply(rows, input, branches.get(branch), product);
      transform.inverse(rows, product);
      store(rows, out, branch, scratch);
    }
  }

  private void decimate(Frames<A> in, Frames<A> out, FftRows<A> rows, Scratch<A> scratch) {
    int sum = transform.spectrum(0);
    for (int branch = 0; branch < branches.size(); branch++) {
      int product = branch == 0 ? sum : transform.spectrum(1);
      load(in, branch, rows);
      transform.forward(rows, product);
      transform.multiply(rows, product, branches.get(branch), product);
      if (branch > 0) {
        transform.add(rows, sum, product);
      }
    }
    transform.inverse(rows, sum);
    store(rows, out, 0, scratch);
  }

  /** Vector loops get two cache lines, since C2 compiles them poorly for a single round. */
  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    int length = rounds * Math.min(transform.columns, 2 * precision.line());
    transform.rehearse(transform.layOut(scratch.fftRows()), length);
  }

  @Override
  public int rehearsalLength() {
    return RowTransform.REHEARSED_LOOPS;
  }

  /** Fills the signal with the segments of one row of input. */
  private void load(Frames<A> in, int inputRow, FftRows<A> rows) {
    int columns = transform.columns;
    int hop = block.hop();
    A samples = in.array();
    int first = in.index((block.lag() - block.overlap()) * in.rows() + inputRow);
    for (int row = 0; row < 2 * transform.rowCount; row++) {
      int at = first + (row & 1) * hop + (row >> 1) * columns;
      copyLanes(samples, at, 2 * hop, rows.array(row), rows.start(row), columns, columns);
    }
  }

  private void copyLanes(A from, int fromAt, int fromStep, A to, int toAt, int toStep, int count) {
    for (int lane = 0, lanes = block.lanes(); lane < lanes; lane++) {
      precision.copy(from, fromAt + lane * fromStep, to, toAt + lane * toStep, count);
    }
  }

  /** Writes the signal's segments, without their overlap, as the outputs of one branch. */
  private void store(FftRows<A> rows, Frames<A> out, int branch, Scratch<A> scratch) {
    int columns = transform.columns;
    int up = interpolates ? branches.size() : 1;
    // If the branch has a row of the output to itself, that spares a copy.
    boolean direct = out.rows() == up;
    A inOrder = direct ? out.array() : scratch.array(Scratch.Use.KERNEL, block.frames());
    int first = direct ? out.index(branch) : 0;
    int hop = block.hop();
    for (int row = block.overlap() / columns * 2; row < 2 * transform.rowCount; row++) {
      int time = (row >> 1) * columns - block.overlap();
      int skipped = Math.max(0, -time);
      int from = rows.start(row) + skipped;
      int at = first + (row & 1) * hop + time + skipped;
      copyLanes(rows.array(row), from, columns, inOrder, at, 2 * hop, columns - skipped);
    }
    if (!direct) {
      out.put(inOrder, 0, branch, up, block.frames());
    }
  }
}
