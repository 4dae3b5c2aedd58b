package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;

import io.primerate.internal.engine.kernel.FftRows;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops of an FFT in floats, with a transposition of eight by eight samples in
 * registers. Pairs of rows exchange single samples, then twos, and then fours. The build makes each
 * precision's class from one source.
 */
final class FloatTransposingLoops extends FloatVectorFftLoops {
  /** The width of the vectors that this needs. */
  static final int BITS = 8 * Float.SIZE;

  private static final VectorSpecies<Float> EIGHT =
      VectorSpecies.of(float.class, VectorShape.forBitSize(BITS));
  private static final Class<? extends FloatVector> ROW =
      EIGHT.vectorType().asSubclass(FloatVector.class);

  private static final VectorMask<Float> UPPER_ONES = VectorMask.fromLong(EIGHT, 0b10101010);
  private static final VectorMask<Float> UPPER_TWOS = VectorMask.fromLong(EIGHT, 0b11001100);
  private static final VectorMask<Float> UPPER_FOURS = VectorMask.fromLong(EIGHT, 0b11110000);
  private static final VectorShuffle<Float> SWAP_ONES = shuffle(1, 0, 3, 2, 5, 4, 7, 6);
  private static final VectorShuffle<Float> SWAP_TWOS = shuffle(2, 3, 0, 1, 6, 7, 4, 5);
  private static final VectorShuffle<Float> SWAP_FOURS = shuffle(4, 5, 6, 7, 0, 1, 2, 3);

  private static VectorShuffle<Float> shuffle(int... sources) {
    return VectorShuffle.fromArray(EIGHT, sources, 0);
  }

  @Override
  protected void transposeEight(
      FftRows<float[]> rows, int from, int to, int firstRow, int rowCount, int columns, int lanes) {
    if (lanes == 0) {
      return;
    }
    float[] samples = rows.together();
    int step = rows.start(2) - rows.start(0);
    for (int lane = 0; lane < lanes; lane++) {
      int at = rows.start(to) + lane * rowCount + firstRow;
      int start = rows.start(from) + lane * columns;
      for (int i = start; i < start + columns; i += 8, at += 8 * step) {
        FloatVector a = ROW.cast(fromArray(EIGHT, samples, i));
        FloatVector b = ROW.cast(fromArray(EIGHT, samples, i + step));
        FloatVector c = ROW.cast(fromArray(EIGHT, samples, i + 2 * step));
        FloatVector d = ROW.cast(fromArray(EIGHT, samples, i + 3 * step));
        FloatVector e = ROW.cast(fromArray(EIGHT, samples, i + 4 * step));
        FloatVector f = ROW.cast(fromArray(EIGHT, samples, i + 5 * step));
        FloatVector g = ROW.cast(fromArray(EIGHT, samples, i + 6 * step));
        FloatVector h = ROW.cast(fromArray(EIGHT, samples, i + 7 * step));
        FloatVector moved = ROW.cast(a.rearrange(SWAP_ONES));
        a = ROW.cast(a.blend(ROW.cast(b.rearrange(SWAP_ONES)), UPPER_ONES));
        b = ROW.cast(moved.blend(b, UPPER_ONES));
        moved = ROW.cast(c.rearrange(SWAP_ONES));
        c = ROW.cast(c.blend(ROW.cast(d.rearrange(SWAP_ONES)), UPPER_ONES));
        d = ROW.cast(moved.blend(d, UPPER_ONES));
        moved = ROW.cast(e.rearrange(SWAP_ONES));
        e = ROW.cast(e.blend(ROW.cast(f.rearrange(SWAP_ONES)), UPPER_ONES));
        f = ROW.cast(moved.blend(f, UPPER_ONES));
        moved = ROW.cast(g.rearrange(SWAP_ONES));
        g = ROW.cast(g.blend(ROW.cast(h.rearrange(SWAP_ONES)), UPPER_ONES));
        h = ROW.cast(moved.blend(h, UPPER_ONES));
        moved = ROW.cast(a.rearrange(SWAP_TWOS));
        a = ROW.cast(a.blend(ROW.cast(c.rearrange(SWAP_TWOS)), UPPER_TWOS));
        c = ROW.cast(moved.blend(c, UPPER_TWOS));
        moved = ROW.cast(b.rearrange(SWAP_TWOS));
        b = ROW.cast(b.blend(ROW.cast(d.rearrange(SWAP_TWOS)), UPPER_TWOS));
        d = ROW.cast(moved.blend(d, UPPER_TWOS));
        moved = ROW.cast(e.rearrange(SWAP_TWOS));
        e = ROW.cast(e.blend(ROW.cast(g.rearrange(SWAP_TWOS)), UPPER_TWOS));
        g = ROW.cast(moved.blend(g, UPPER_TWOS));
        moved = ROW.cast(f.rearrange(SWAP_TWOS));
        f = ROW.cast(f.blend(ROW.cast(h.rearrange(SWAP_TWOS)), UPPER_TWOS));
        h = ROW.cast(moved.blend(h, UPPER_TWOS));
        moved = ROW.cast(a.rearrange(SWAP_FOURS));
        a = ROW.cast(a.blend(ROW.cast(e.rearrange(SWAP_FOURS)), UPPER_FOURS));
        e = ROW.cast(moved.blend(e, UPPER_FOURS));
        moved = ROW.cast(b.rearrange(SWAP_FOURS));
        b = ROW.cast(b.blend(ROW.cast(f.rearrange(SWAP_FOURS)), UPPER_FOURS));
        f = ROW.cast(moved.blend(f, UPPER_FOURS));
        moved = ROW.cast(c.rearrange(SWAP_FOURS));
        c = ROW.cast(c.blend(ROW.cast(g.rearrange(SWAP_FOURS)), UPPER_FOURS));
        g = ROW.cast(moved.blend(g, UPPER_FOURS));
        moved = ROW.cast(d.rearrange(SWAP_FOURS));
        d = ROW.cast(d.blend(ROW.cast(h.rearrange(SWAP_FOURS)), UPPER_FOURS));
        h = ROW.cast(moved.blend(h, UPPER_FOURS));
        a.intoArray(samples, at);
        b.intoArray(samples, at + step);
        c.intoArray(samples, at + 2 * step);
        d.intoArray(samples, at + 3 * step);
        e.intoArray(samples, at + 4 * step);
        f.intoArray(samples, at + 5 * step);
        g.intoArray(samples, at + 6 * step);
        h.intoArray(samples, at + 7 * step);
      }
    }
  }
}
