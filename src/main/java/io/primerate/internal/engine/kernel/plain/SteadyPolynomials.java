package io.primerate.internal.engine.kernel.plain;

import static io.primerate.internal.engine.kernel.Fma.add;
import static io.primerate.internal.engine.kernel.plain.Polynomials.FRACTION_BITS;
import static io.primerate.internal.engine.kernel.plain.Polynomials.ONE;
import static io.primerate.internal.engine.kernel.plain.Polynomials.PITCH;
import static io.primerate.internal.engine.kernel.plain.Polynomials.TERMS;

/**
 * {@link Polynomials} in floats, for outputs that each lie two inputs after the one before. That is
 * what clock drift gives behind a half-band. Their coefficients then stand side by side, so C2 can
 * vectorise Horner's rule. The bits are the same as from the scalar loop.
 */
final class SteadyPolynomials {
  /** Fewer outputs would hardly be vectorised. */
  private static final int FEWEST = 48;

  private SteadyPolynomials() {}

  static boolean suits(long position, long step, long growth, int count) {
    // How far the positions can stray from steps of two, in inputs.
    double drift = (step / ONE - 2) * count;
    double bend = Math.abs(growth / ONE) * count * count + 1e-9;
    double first = (position & (long) ONE - 1) / ONE;
    return count >= FEWEST
        && first + Math.min(0, drift) - bend > 0
        && first + Math.max(0, drift) + bend < 1;
  }

  /**
   * Leaves the outputs in {@code work}, and returns where they start.
   *
   * @param work as long as the table, since a loop has to use one index for both
   */
  static int evaluate(
      float[] table, float[] work, int input, long position, long step, long growth, int count) {
    int near = input + (int) (position >> FRACTION_BITS);
    int from = (near >> 1) + (near & 1) * TERMS * PITCH;
    placeVariables(work, from, from + count, position, step, growth);
    horner(table, work, from, from + count);
    return from + PITCH;
  }

  private static void placeVariables(
      float[] work, int from, int to, long position, long step, long growth) {
    for (int c = from; c < to; c++, position += step, step += growth) {
      work[c] = Polynomials.floatVariable(position);
    }
  }

  /** In two loops, since one would be too large for C2 to vectorise. */
  private static void horner(float[] table, float[] work, int from, int to) {
    for (int c = from; c < to; c++) {
      float v = work[c];
      float sum = add(table[c + 6 * PITCH], table[c + 7 * PITCH], v);
      work[c + PITCH] = add(table[c + 4 * PITCH], add(table[c + 5 * PITCH], sum, v), v);
    }
    for (int c = from; c < to; c++) {
      float v = work[c];
      float sum = add(table[c + 2 * PITCH], add(table[c + 3 * PITCH], work[c + PITCH], v), v);
      work[c + PITCH] = add(table[c], add(table[c + PITCH], sum, v), v);
    }
  }
}
