package io.primerate.internal.kernel;

/**
 * The sample type that a plan runs in.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class Precision<A> {
  /** Enough for -133 dB. */
  public static final Precision<float[]> FLOAT =
      new Precision<>() {
        @Override
        Kernels<float[]> of(KernelSet set) {
          return set.floats();
        }

        @Override
        Tile<float[]> tile(PhaseTable table, int firstOutput, int outputs) {
          return Tile.ofFloats(table, firstOutput, outputs);
        }
      };

  /** For everything beyond. */
  public static final Precision<double[]> DOUBLE =
      new Precision<>() {
        @Override
        Kernels<double[]> of(KernelSet set) {
          return set.doubles();
        }

        @Override
        Tile<double[]> tile(PhaseTable table, int firstOutput, int outputs) {
          return Tile.ofDoubles(table, firstOutput, outputs);
        }
      };

  private Precision() {}

  /** The kernels to use now. */
  public final Kernels<A> kernels() {
    return of(KernelChoice.current());
  }

  abstract Kernels<A> of(KernelSet set);

  abstract Tile<A> tile(PhaseTable table, int firstOutput, int outputs);
}
