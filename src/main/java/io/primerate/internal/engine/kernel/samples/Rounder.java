package io.primerate.internal.engine.kernel.samples;

/**
 * Rounds samples to signed integers of some width.
 *
 * @param magic a number whose last bit is worth one step, so that adding it rounds to nearest
 */
record Rounder(int bits, double magic) {
  static final Rounder SHORTS = new Rounder(Short.SIZE);

  Rounder(int bits) {
    this(bits, Math.scalb(0x1.8p52, 1 - bits));
  }

  /** The nearest step. For a sample far beyond full scale, this is some number that clips. */
  long nearest(double sample) {
    return Double.doubleToRawLongBits(sample + magic) - Double.doubleToRawLongBits(magic);
  }

  boolean clips(long step) {
    return (step + (1L << (bits - 1))) >>> bits != 0;
  }

  /** What a sample that clips becomes. */
  long limit(double sample) {
    return sample < 0 ? -1L << (bits - 1) : (1L << (bits - 1)) - 1;
  }
}
