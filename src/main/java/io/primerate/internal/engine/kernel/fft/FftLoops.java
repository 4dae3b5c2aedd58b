package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Scratch;

/** The loops of an {@link FftFir}. Complex arrays come in pairs, with the real part first. */
public interface FftLoops {
  /**
   * Turns the quarters a, b, c and d of a node into its four children. With {@code B = r b}, {@code
   * C = r^2 c} and {@code D = r^3 d}, they are {@code a + C ± (B + D)} and {@code a - C ± i (B -
   * D)}.
   *
   * @param root where r and its next two powers stand in {@code roots}
   */
  void split(double[] re, double[] im, int at, int quarter, double[] roots, int root);

  /** The reverse of {@link #split}, times 4. */
  void merge(double[] re, double[] im, int at, int quarter, double[] roots, int root);

  /** Calls each vector loop with next to no work, for {@link FilterKernel#rehearse}. */
  default void rehearse(int rounds, double[][] signals, double[][] factor, double[] roots) {}

  /** Lays a branch's spectrum out as {@link #multiply} wants it. */
  double[][] arrange(double[][] factor, int leaf);

  /**
   * Splits each node into leaves, multiplies those, and merges the products. Terms are added in the
   * order of the input's coefficients. Of three signals, the first one or two are inputs and the
   * rest outputs. One input times each factor gives an output, or two inputs times their factors
   * are summed.
   *
   * @param base the index at which each signal starts
   */
  void multiply(
      double[][] signals,
      int base,
      int inputs,
      double[][][] factors,
      int length,
      int leaf,
      double[] roots,
      Scratch<double[]> scratch);
}
