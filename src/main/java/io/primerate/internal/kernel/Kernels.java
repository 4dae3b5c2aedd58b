package io.primerate.internal.kernel;

/**
 * The inner loops for one sample type. Every set does the same arithmetic in the same order, with
 * no fused multiply-add, so all give the same bits and may take over from each other at any time.
 *
 * <p>An array of type {@code A} must have {@link #MARGIN} samples to spare on either side of the
 * range that a call names. The caller's own arrays, which come with a stride, need none.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Kernels<A> {
  /** How far beyond its range a loop may run, so that it can work in whole vectors. */
  int MARGIN = 128;

  /** Larger input is limited to this, so that no sum overflows. */
  float LOUDEST = 1e30f;

  /** A silent array. */
  A allocate(int length);

  /** A kernel for one filter. */
  FirKernel<A> fir(PhaseTable table);

  /** Writes {@code even[0], odd[0], even[1], ...} for a number of pairs. */
  void zip(A even, int evenAt, A odd, int oddAt, A out, int outAt, int pairs);

  /** The reverse of {@link #zip}. */
  void unzip(A in, int inAt, A even, int evenAt, A odd, int oddAt, int pairs);

  /** {@code sum[i] += in[i] / 2}: a half-band's centre tap. */
  void addHalf(A in, A sum, int from, int to);

  /** Copies doubles that are known to be finite. */
  void narrow(double[] from, int fromAt, A to, int toAt, int count);

  /** Takes every {@code stride}th sample in. What is not finite becomes silence. */
  void load(float[] from, int fromAt, int stride, A to, int toAt, int count);

  /** As for floats. */
  void load(double[] from, int fromAt, int stride, A to, int toAt, int count);

  /** As for floats, with 32768 as full scale. */
  void load(short[] from, int fromAt, int stride, A to, int toAt, int count);

  /** Gives samples out, to every {@code stride}th place. */
  void store(A from, int fromAt, float[] to, int toAt, int stride, int count);

  /** As for floats. */
  void store(A from, int fromAt, double[] to, int toAt, int stride, int count);

  /** Rounds to nearest and saturates, and returns how many samples were clipped. */
  int store(A from, int fromAt, short[] to, int toAt, int stride, int count);
}
