package io.primerate.internal.engine.kernel;

/**
 * One polyphase branch: the short FIR that computes one output, as the sum of {@code taps[k] *
 * x[last - k]}.
 *
 * <p>A long branch names the inputs that meet its filter's main lobe, the large taps around the
 * peak. Kernels add those last, which keeps the sum small for as long as possible, and so keeps its
 * rounding fine.
 *
 * @param last the latest input that it reads
 * @param lobeStart the first input of the main lobe, or {@code last + 1} in a short branch
 * @param lobeEnd the input after the main lobe, or {@code last + 1} in a short branch
 */
@SuppressWarnings("ArrayRecordComponent")
public record Branch(double[] taps, int last, int lobeStart, int lobeEnd) {
  /** A branch that is so short that the order of its sum does not matter. */
  public Branch(double[] taps, int last) {
    this(taps, last, last + 1, last + 1);
  }

  /** The earliest input that it reads. */
  public int first() {
    return last + 1 - taps.length;
  }

  /** The weight of an input, which is 0 outside the branch. */
  public double weight(int input) {
    return input <= last && last - input < taps.length ? taps[last - input] : 0;
  }

  /** Whether it has a main lobe to be added last. */
  public boolean isLong() {
    return lobeStart <= last;
  }

  /** The same branch, moved later by a number of inputs. */
  Branch later(int inputs) {
    return new Branch(taps, last + inputs, lobeStart + inputs, lobeEnd + inputs);
  }
}
