package io.primerate.bench;

import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Decomposition;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One FIR kernel alone, on a block that stays in the cache. */
@State(Scope.Thread)
public class KernelBenchmark {
  static final int OUTPUTS = 2560;
  private static final int START = 1000;
  private static final int PITCH = 9000;

  /** Up, down and the number of taps. */
  @Param("1 1 100")
  public String filter;

  private final Scratch<float[]> scratch = Scratch.borrow(Precision.FLOAT);
  private Frames<float[]> in;
  private Frames<float[]> out;
  private FilterKernel<float[]> kernel;

  /** Builds the kernel. */
  @Setup
  public void build() {
    int[] terms = Arrays.stream(filter.split(" ")).mapToInt(Integer::parseInt).toArray();
    // The main lobe decides the order of the sums, so the taps are a sinc, as in a real filter.
    double[] taps = new double[terms[2]];
    for (int k = 0; k < taps.length; k++) {
      double angle = Math.PI * (k - taps.length / 2 + 0.5) / Math.max(terms[0], terms[1]);
      taps[k] = Math.sin(angle) / angle;
    }
    Branch[] branches = new Decomposition(taps, 1, terms[0]).period(terms[2] / 2, terms[1]);
    BranchTable table = new BranchTable(terms[1], 1, branches);
    kernel = Kernels.direct(table, Precision.FLOAT);
    float[] samples = new float[table.inputRows() * PITCH];
    Arrays.fill(samples, 0.5f);
    in = new Frames<>(Precision.FLOAT).point(samples, table.inputRows(), START, PITCH, 0);
    out =
        new Frames<>(Precision.FLOAT)
            .point(new float[table.outputRows() * PITCH], table.outputRows(), 0, PITCH, 0);
  }

  /** The timed work. */
  @Benchmark
  public float[] run() {
    kernel.run(in, out, 0, OUTPUTS, scratch);
    return out.array();
  }
}
