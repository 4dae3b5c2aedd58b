package io.primerate.internal.engine.design;

/**
 * One branch of an Nth-band IIR at the lower rate: a delay, then a cascade of allpass sections.
 *
 * @param delay whole samples
 * @param firstOrder {@code a} of each section {@code (a + z^-1) / (1 + a z^-1)}
 * @param secondOrder {@code a1, a2} of each section {@code (a2 + a1 z^-1 + z^-2) / (1 + a1 z^-1 +
 *     a2 z^-2)}, pair after pair
 */
@SuppressWarnings("ArrayRecordComponent")
public record AllpassBranch(int delay, double[] firstOrder, double[] secondOrder) {
  /** The order of the allpass, which is also its number of multiplications per sample. */
  public int order() {
    return firstOrder.length + secondOrder.length;
  }
}
