package io.primerate.internal.engine.kernel;

/**
 * How overlap-save cuts up a stream for a filter of ratio N/1 or 1/N. All lengths are in frames of
 * the lower rate. Each lane takes two neighbouring segments, as its real and imaginary part.
 *
 * @param lag how far a block's outputs lag behind its inputs
 * @param overlap the start of a segment that only serves as history
 * @param points the length of a segment, and of its transform
 */
public record FftBlock(int lag, int overlap, int points, int lanes) {
  /**
   * The bytes of all lanes of a long block. More lanes make the loops longer, but the work then
   * leaves the second cache.
   */
  private static final int LONG_BYTES = 1 << 17;

  /** The block for a filter: of one lane, or of as many as are fastest. */
  public static FftBlock of(BranchTable table, boolean longBlocks, Precision<?> precision) {
    int lag = Math.floorDiv(table.branch(table.up() - 1).last(), table.down());
    int overlap = lag - Math.floorDiv(table.branch(0).first(), table.down());
    int points = 2 * Integer.highestOneBit(3 * overlap);
    int longPoints = LONG_BYTES / 2 / precision.bytes();
    if (!longBlocks || points >= longPoints) {
      return new FftBlock(lag, overlap, points, 1);
    }
    // Twice the points lose less to the overlap. More would be too noisy in floats.
    return new FftBlock(lag, overlap, 2 * points, longPoints / (2 * points));
  }

  /** The new frames of one segment. */
  public int hop() {
    return points - overlap;
  }

  /** The new frames of a whole block. */
  public int frames() {
    return 2 * lanes * hop();
  }
}
