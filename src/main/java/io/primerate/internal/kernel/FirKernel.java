package io.primerate.internal.kernel;

/**
 * Runs one {@link PhaseTable}. Immutable, and so shared by channels and streams.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FirKernel<A> {
  /**
   * Computes outputs {@code from} to {@code to - 1}, where {@code from} lies in the first period.
   * It may compute their neighbours too, within {@link Kernels#MARGIN} and {@link
   * PhaseTable#inputMargin}.
   *
   * @param inAt where input 0 stands
   * @param outAt where output 0 stands
   */
  void run(A in, int inAt, A out, int outAt, int from, int to, Rows scratch);
}
