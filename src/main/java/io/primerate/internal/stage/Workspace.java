package io.primerate.internal.stage;

import io.primerate.internal.kernel.Fft.Signal;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.Rows;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Scratch memory. It carries nothing from one call to the next, so all streams on a thread share
 * one, which keeps a stream small and the cache warm. It grows to the largest block seen.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Workspace<A> {
  /** Soft, so that an idle thread pins neither the memory nor our class loader. */
  private static final ThreadLocal<SoftReference<Both>> OF_THREAD = new ThreadLocal<>();

  private record Both(Workspace<float[]> floats, Workspace<double[]> doubles) {}

  private final Precision<A> precision;
  private final Rows rows = new Rows();
  private final double[][] doubles = {{}, {}};
  private final Signal[][] signals = new Signal[Integer.SIZE][0];
  private final List<A> branches;
  private final int[] branchLengths = new int[3];

  private Workspace(Precision<A> precision) {
    this.precision = precision;
    branches = new ArrayList<>(Collections.nCopies(branchLengths.length, kernels().allocate(0)));
  }

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // the precision decides A
  static <A> Workspace<A> ofThisThread(Precision<A> precision) {
    SoftReference<Both> kept = OF_THREAD.get();
    Both both = kept == null ? null : kept.get();
    if (both == null) {
      both = new Both(new Workspace<>(Precision.FLOAT), new Workspace<>(Precision.DOUBLE));
      OF_THREAD.set(new SoftReference<>(both));
    }
    return (Workspace<A>) (precision == both.floats.precision ? both.floats : both.doubles);
  }

  Kernels<A> kernels() {
    return precision.kernels();
  }

  Rows rows() {
    return rows;
  }

  /** One of three rows for the branches of a half-band, with a margin after this length. */
  A branch(int index, int length) {
    if (length > branchLengths[index]) {
      branchLengths[index] = length + length / 16;
      branches.set(index, kernels().allocate(branchLengths[index] + Kernels.MARGIN));
    }
    return branches.get(index);
  }

  /** Frames of one channel as doubles, from index 0, for stages that always run in double. */
  double[] input(Window<A> in, int channel, long from, long to) {
    int count = (int) (to - from);
    double[] samples = doubles(0, count);
    kernels().store(in.channel(channel), in.index(from), samples, 0, 1, count);
    return samples;
  }

  /** Room for the outputs of such a stage. */
  double[] output(int count) {
    return doubles(1, count);
  }

  /** Moves the start of {@link #output} to frames {@code from} to {@code to - 1} of a channel. */
  void deliver(Window<A> out, int channel, long from, long to) {
    kernels().narrow(doubles[1], 0, out.channel(channel), out.index(from), (int) (to - from));
  }

  /** Three complex signals, whose length is a power of two. */
  Signal[] signals(int length) {
    int power = Integer.numberOfTrailingZeros(length);
    if (signals[power].length == 0) {
      signals[power] = new Signal[] {new Signal(length), new Signal(length), new Signal(length)};
    }
    return signals[power];
  }

  private double[] doubles(int index, int length) {
    if (length > doubles[index].length) {
      doubles[index] = new double[length + length / 16];
    }
    return doubles[index];
  }
}
