package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import io.primerate.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kernels may take over from each other in mid-stream, so they have to agree to the bit. */
class KernelsTest {
  private static final int OUTPUTS = 3100;
  private static final int LEAD = 4000;
  private static final boolean FORCED = "vector".equals(System.getProperty(Kernels.PROPERTY));

  @Test
  void theKernelsThatWereAskedForRun() {
    assertThat(Kernels.describe()).contains(FORCED ? "vector (" : "--add-modules");
  }

  private static <A> double[] run(
      FilterKernel<A> kernel,
      BranchTable table,
      Precision<A> precision,
      double[] input,
      int from,
      int to,
      int rows) {
    int inputRows = table.inputRows();
    int margin = table.inputMargin();
    int pitch = input.length / inputRows + 1;
    Frames<A> in = new Frames<>(precision);
    A samples = precision.allocate(inputRows * pitch + 2 * margin);
    in.point(samples, inputRows, margin, pitch, 0).put(precision.of(input), 0, 0, 1, input.length);
    in.point(samples, inputRows, margin, pitch, LEAD / inputRows * inputRows);
    Frames<A> out =
        new Frames<>(precision).point(precision.allocate(to + rows), rows, 0, to / rows + 1, 0);

    Scratch<A> scratch = Scratch.borrow(precision);
    kernel.rehearse(0, scratch);
    kernel.rehearse(1, scratch);
    kernel.run(in, out, from, to, scratch);
    scratch.giveBack();

    A ordered = precision.allocate(to);
    out.get(ordered, 0, 0, 1, to);
    double[] output = new double[to];
    precision.widen(ordered, output, to);
    return Arrays.copyOfRange(output, from, to);
  }

  private static double[] reference(
      double[] taps, BranchTable table, double[] input, int from, int to) {
    int origin = LEAD / table.inputRows() * table.inputRows();
    double[] output = new double[to - from];
    for (int m = from; m < to; m++) {
      int time = m * table.down() + taps.length / 2;
      for (int k = time % table.up(); k < taps.length; k += table.up()) {
        output[m - from] += 0.1 * taps[k] * input[origin + (time - k) / table.up()];
      }
    }
    return output;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 100",
    "1, 1, 333",
    "1, 1, 18",
    "1, 1, 1",
    "2, 1, 199",
    "1, 2, 199",
    "2, 1, 641",
    "1, 2, 643",
    "3, 2, 39",
    "2, 3, 37",
    "2, 7, 85",
    "2, 13, 157",
    "1, 3, 623",
    "7, 1, 517",
    "97, 2, 1349",
    "16, 2, 224",
    "80, 147, 1113",
    "147, 80, 1113",
    "320, 441, 6101",
    "160, 147, 12365",
    "147, 320, 4001",
    "2, 97, 1283",
    "131, 1, 1501",
    "3, 34, 61",
    "2, 35, 43"
  })
  void bothSetsGiveTheSameBitsAndTheRightSums(int up, int down, int length) {
    double[] taps = Signals.noise(1, length);
    taps[length / 2] = 1;
    BranchTable table =
        new BranchTable(down, 1, new Decomposition(taps, 0.1, up).period(length / 2, down));
    double[] input = Signals.noise(2, 2 * LEAD + OUTPUTS * down / up);
    for (int[] range :
        new int[][] {{up / 2, OUTPUTS}, {up - 1, up}, {0, Math.min(OUTPUTS, 160 * up)}}) {
      double[] expected = reference(taps, table, input, range[0], range[1]);
      check(table, Precision.FLOAT, input, range, expected, 2e-6);
      check(table, Precision.DOUBLE, input, range, expected, 1e-14);
    }
  }

  private static BranchTable feeding(BranchTable table, int rows, boolean longCalls) {
    Branch[] branches = new Branch[table.up()];
    Arrays.setAll(branches, table::branch);
    return new BranchTable(table.down(), rows, longCalls, branches);
  }

  private static <A> void check(
      BranchTable table,
      Precision<A> precision,
      double[] input,
      int[] range,
      double[] expected,
      double tolerance) {
    FilterKernel<A> plain = new PlainKernels().direct(table, precision);
    FilterKernel<A> dealing = new PlainKernels().direct(feeding(table, 2, false), precision);
    double[] bits = run(plain, table, precision, input, range[0], range[1], table.outputRows());
    assertThat(Signals.largestDifference(bits, expected)).isLessThan(tolerance);
    assertThat(run(dealing, table, precision, input, range[0], range[1], 2)).isEqualTo(bits);
    for (int rows : new int[] {table.outputRows(), 1, 2, 3}) {
      FilterKernel<A> chosen = Kernels.direct(feeding(table, rows, false), precision);
      assertThat(run(chosen, table, precision, input, range[0], range[1], rows)).isEqualTo(bits);
      BranchTable inBulk = feeding(table, rows, true);
      FilterKernel<A> across = new PlainKernels().direct(inBulk, precision);
      assertThat(run(across, inBulk, precision, input, range[0], range[1], rows)).isEqualTo(bits);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1029",
    "1, 2, 1029",
    "2, 1, 401",
    "1, 2, 403",
    "1, 2, 101",
    "3, 1, 1543",
    "1, 3, 605"
  })
  void soDoTheirTransforms(int up, int down, int length) {
    double[] taps = Signals.noise(1, length);
    BranchTable table =
        new BranchTable(down, 1, new Decomposition(taps, 0.1, up).period(length / 2, down));
    for (boolean longBlocks : new boolean[] {false, true}) {
      checkTransforms(taps, table, Precision.DOUBLE, longBlocks, 1e-13);
      checkTransforms(taps, table, Precision.FLOAT, longBlocks, 1e-5);
    }
  }

  private static <A> void checkTransforms(
      double[] taps, BranchTable table, Precision<A> precision, boolean longBlocks, double error) {
    FftBlock block = FftBlock.of(table, longBlocks, precision);
    int rows = table.up();
    int outputs = block.frames() * rows;
    double[] input = Signals.noise(2, 2 * LEAD + block.frames() * table.down());
    FilterKernel<A> plain = new FftFir<>(table, block, precision);
    double[] bits = run(plain, table, precision, input, 0, outputs, rows);
    assertThat(Signals.largestDifference(bits, reference(taps, table, input, 0, outputs)))
        .isLessThan(error);
    assertThat(run(Kernels.fft(table, block, precision), table, precision, input, 0, outputs, rows))
        .isEqualTo(bits);
  }
}
