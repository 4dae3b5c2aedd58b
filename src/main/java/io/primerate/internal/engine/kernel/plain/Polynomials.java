package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Fma;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Precision;

/**
 * Evaluates the polynomials of a Farrow filter at evenly moving positions, in plain code for both
 * sets of kernels. Their table has a row for each power, first for the even inputs and then for the
 * odd ones. The variable runs from -1 at one input to 1 at the next.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class Polynomials<A> {
  /** The powers that one loop takes. A table has a multiple of this. */
  public static final int TERMS = 8;

  /** The columns of a table: whole rounds of the vector kernels, within a first-level cache. */
  public static final int COLUMNS = 640;

  /** The distance between rows. As a constant, it lets C2 check the indexes of all at once. */
  public static final int PITCH = COLUMNS + 16;

  /** More than any table has. Knowing that an index is small, C2 adds the rows to it for free. */
  private static final int INDEXES = 0xFFFFF;

  static final int FRACTION_BITS = 52;

  /** One input, in the fixed point of positions. */
  public static final double ONE = 1L << FRACTION_BITS;

  private Polynomials() {}

  /** The loops for a precision. */
  public static <A> Polynomials<A> of(Precision<A> precision) {
    return precision.either(new Floats(), new Doubles());
  }

  static float variable(long position) {
    return ((int) (position >> (FRACTION_BITS - Integer.SIZE)) + Integer.MIN_VALUE) * 0x1p-31f;
  }

  /**
   * Writes so many outputs.
   *
   * @param work scratch memory as long as the table
   * @param input the input from which positions count
   * @param growth by how much the step grows with each output
   */
  public final void evaluate(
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
      horner(
          Inlining.HOPS,
          table,
          power * PITCH,
          terms * PITCH,
          input,
          position,
          step,
          growth,
          to,
          at,
          count,
          power + TERMS < terms);
    }
  }

  /**
   * Takes Horner's rule through {@link #TERMS} powers, after the higher ones if {@code resumes}.
   */
  abstract void horner(
      int hops,
      A table,
      int row,
      int oddRows,
      int input,
      long position,
      long step,
      long growth,
      A to,
      int at,
      int count,
      boolean resumes);

  private static final class Floats extends Polynomials<float[]> {
    @Override
    void horner(
        int hops,
        float[] table,
        int row,
        int oddRows,
        int input,
        long position,
        long step,
        long growth,
        float[] to,
        int at,
        int count,
        boolean resumes) {
      if (hops > 0) {
        horner(
            hops - 1, table, row, oddRows, input, position, step, growth, to, at, count, resumes);
        return;
      }
      for (int i = at; i < at + count; i++, position += step, step += growth) {
        int near = input + (int) (position >> FRACTION_BITS);
        int c = (row + (near >> 1) + (-(near & 1) & oddRows)) & INDEXES;
        float v = variable(position);
        float sum = resumes ? Fma.add(table[c + 7 * PITCH], to[i], v) : table[c + 7 * PITCH];
        sum = Fma.add(table[c + 5 * PITCH], Fma.add(table[c + 6 * PITCH], sum, v), v);
        sum = Fma.add(table[c + 3 * PITCH], Fma.add(table[c + 4 * PITCH], sum, v), v);
        sum = Fma.add(table[c + PITCH], Fma.add(table[c + 2 * PITCH], sum, v), v);
        to[i] = Fma.add(table[c], sum, v);
      }
    }
  }

  private static final class Doubles extends Polynomials<double[]> {
    @Override
    void horner(
        int hops,
        double[] table,
        int row,
        int oddRows,
        int input,
        long position,
        long step,
        long growth,
        double[] to,
        int at,
        int count,
        boolean resumes) {
      if (hops > 0) {
        horner(
            hops - 1, table, row, oddRows, input, position, step, growth, to, at, count, resumes);
        return;
      }
      for (int i = at; i < at + count; i++, position += step, step += growth) {
        int near = input + (int) (position >> FRACTION_BITS);
        int c = (row + (near >> 1) + (-(near & 1) & oddRows)) & INDEXES;
        double v = ((position << (Long.SIZE - FRACTION_BITS)) + Long.MIN_VALUE) * 0x1p-63;
        double sum = resumes ? Fma.add(table[c + 7 * PITCH], to[i], v) : table[c + 7 * PITCH];
        sum = Fma.add(table[c + 5 * PITCH], Fma.add(table[c + 6 * PITCH], sum, v), v);
        sum = Fma.add(table[c + 3 * PITCH], Fma.add(table[c + 4 * PITCH], sum, v), v);
        sum = Fma.add(table[c + PITCH], Fma.add(table[c + 2 * PITCH], sum, v), v);
        to[i] = Fma.add(table[c], sum, v);
      }
    }
  }
}
