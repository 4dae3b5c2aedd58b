package io.primerate.internal.kernel;

/**
 * Cyclic convolution by a complex FFT that stops three levels early. A signal is a polynomial
 * modulo {@code z^n - 1}; each level takes its remainders modulo the two factors of {@code z^m -
 * w}, until {@link #LEAF} coefficients are left, and those are multiplied directly. Every loop so
 * runs over whole vectors, and nothing is ever shuffled or reordered.
 */
public final class Fft {
  static final int LEAF = 8;

  /** A complex signal or spectrum. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Signal(double[] re, double[] im) {
    /** Zeros. */
    public Signal(int length) {
      this(new double[length], new double[length]);
    }

    /** The real part for 0, and the imaginary one for 1. */
    public double[] part(int index) {
      return index == 0 ? re : im;
    }
  }

  private final int length;

  /** For each node of a level, the root r of its w. */
  private final Signal roots;

  /** The length is a power of two, at least twice {@link #LEAF}. */
  public Fft(int length) {
    this.length = length;
    roots = new Signal(length / LEAF / 2);
    for (int node = 0; node < roots.re.length; node++) {
      roots.re[node] = StrictMath.cos(angle(node) / 2);
      roots.im[node] = StrictMath.sin(angle(node) / 2);
    }
  }

  /** Of a node's w. The children of node n are 2n and 2n + 1, with w = r and -r. */
  private static double angle(int node) {
    return node == 0 ? 0 : angle(node / 2) / 2 + Math.PI * (node % 2);
  }

  /** The spectrum of a signal, in place. */
  public void forward(Signal signal) {
    FftKernel kernel = KernelChoice.current().fft();
    for (int half = length / 2; half >= LEAF; half /= 2) {
      for (int node = 0; 2 * half * node < length; node++) {
        kernel.split(signal.re, signal.im, 2 * half * node, half, roots.re[node], roots.im[node]);
      }
    }
  }

  /** The signal of a spectrum, in place, apart from a scale that {@link #factor} makes up for. */
  public void inverse(Signal signal) {
    FftKernel kernel = KernelChoice.current().fft();
    for (int half = LEAF; half < length; half *= 2) {
      for (int node = 0; 2 * half * node < length; node++) {
        kernel.merge(signal.re, signal.im, 2 * half * node, half, roots.re[node], roots.im[node]);
      }
    }
  }

  /**
   * Prepares real taps for {@link #multiply}. Each leaf's coefficients follow a copy of themselves
   * times w, which is what wraps round in a product modulo {@code z^LEAF - w}.
   */
  public Signal factor(double[] taps) {
    Signal spectrum = new Signal(length);
    for (int k = 0; k < taps.length; k++) {
      spectrum.re[k] = taps[k] * LEAF / length;
    }
    forward(spectrum);
    Signal factor = new Signal(2 * length);
    for (int i = 0; i < length; i++) {
      double wRe = StrictMath.cos(angle(i / LEAF));
      double wIm = StrictMath.sin(angle(i / LEAF));
      int at = i + i / LEAF * LEAF;
      factor.re[at] = spectrum.re[i] * wRe - spectrum.im[i] * wIm;
      factor.im[at] = spectrum.re[i] * wIm + spectrum.im[i] * wRe;
      factor.re[at + LEAF] = spectrum.re[i];
      factor.im[at + LEAF] = spectrum.im[i];
    }
    return factor;
  }

  /** Writes a spectrum times a factor to another array. */
  public void multiply(Signal spectrum, Signal factor, Signal product) {
    FftKernel kernel = KernelChoice.current().fft();
    for (int at = 0; at < length; at += LEAF) {
      kernel.multiplyLeaf(spectrum, factor, product, at);
    }
  }

  /** Adds another spectrum to a spectrum. */
  public void add(Signal spectrum, Signal other) {
    add(spectrum.re, other.re);
    add(spectrum.im, other.im);
  }

  private static void add(double[] sums, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }
}
