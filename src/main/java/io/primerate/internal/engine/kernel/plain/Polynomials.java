package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Precision;

/**
 * Evaluates the polynomials of a Farrow filter at evenly moving positions, in plain code for both
 * sets of kernels. Their table has a row for each power, first for the even inputs and then for the
 * odd ones. The variable runs from -1 at one input to 1 at the next.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Polynomials<A> {
  /** The powers that one loop takes. A table has a multiple of this. */
  public static final int TERMS = 8;

  /** The columns of a table: whole rounds of the vector kernels, within a first-level cache. */
  public static final int COLUMNS = 640;

  /** The distance between rows. As a constant, it lets C2 check the indexes of all at once. */
  public static final int PITCH = COLUMNS + 16;

  static final int FRACTION_BITS = 52;

  /** One input, in the fixed point of positions. */
  public static final double ONE = 1L << FRACTION_BITS;

  private final Loops<A> loops;

  private Polynomials(Loops<A> loops) {
    this.loops = loops;
  }

  /** The loops for a precision. */
  public static <A> Polynomials<A> of(Precision<A> precision) {
    return new Polynomials<>(Loops.of(precision));
  }

  /** The variable at a position, as a float. */
  static float floatVariable(long position) {
    return ((int) (position >> (FRACTION_BITS - Integer.SIZE)) + Integer.MIN_VALUE) * 0x1p-31f;
  }

  /** The variable at a position, as a double. */
  static double doubleVariable(long position) {
    return ((position << (Long.SIZE - FRACTION_BITS)) + Long.MIN_VALUE) * 0x1p-63;
  }

  /**
   * Writes {@code count} outputs. Positions and steps are in fixed point, where {@link #ONE} is one
   * input.
   *
   * @param work scratch memory as long as the table
   * @param input the input from which positions count
   * @param growth by how much the step grows with each output
   */
  public void evaluate(
      A table,
      A work,
      int terms,
      int input,
      long position,
      long step,
      long growth,
      A to,
      int at,
      int count) {
    if (table instanceof float[] floats
        && terms == TERMS
        && SteadyPolynomials.suits(position, step, growth, count)) {
      int start =
          SteadyPolynomials.evaluate(floats, (float[]) work, input, position, step, growth, count);
      System.arraycopy(work, start, to, at, count);
      return;
    }
    for (int power = terms - TERMS; power >= 0; power -= TERMS) {
      int row = power * PITCH;
      boolean resumes = power + TERMS < terms;
      loops.horner(
          table, row, terms * PITCH, input, position, step, growth, to, at, count, resumes);
    }
  }
}
