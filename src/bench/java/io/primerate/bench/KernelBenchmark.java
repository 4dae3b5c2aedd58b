package io.primerate.bench;

import io.primerate.internal.kernel.FirKernel;
import io.primerate.internal.kernel.PhaseTable;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.Rows;
import java.util.Arrays;
import java.util.Random;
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

  /** Up, down and the number of taps. */
  @Param("1 1 100")
  public String filter;

  private final Rows rows = new Rows();
  private final float[] in = new float[16_000];
  private final float[] out = new float[OUTPUTS + 2 * START];
  private FirKernel<float[]> kernel;

  /** Builds the kernel. */
  @Setup
  public void build() {
    int[] terms = Arrays.stream(filter.split(" ")).mapToInt(Integer::parseInt).toArray();
    double[] taps = new Random(1).doubles(terms[2]).toArray();
    kernel =
        Precision.FLOAT.kernels().fir(new PhaseTable(taps, 1, terms[2] / 2, terms[0], terms[1]));
    Arrays.fill(in, 0.5f);
  }

  /** The timed work. */
  @Benchmark
  public float[] run() {
    kernel.run(in, START, out, START, 0, OUTPUTS, rows);
    return out;
  }
}
