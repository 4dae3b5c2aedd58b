package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops of an FFT in floats, with a transposition of eight by eight samples in
 * registers. Pairs of rows exchange single samples, then twos, and then fours. Doubles gain nothing
 * from this, since they wait for the cache either way.
 */
final class TransposingFftLoops extends FloatVectorFftLoops {
  static final int BITS = 256;

  private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;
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
      float[][] rows, int from, int to, int firstRow, int rowCount, int columns, int lanes) {
    if (lanes == 0) {
      return;
    }
    float[] aRow = rows[from];
    float[] bRow = rows[from + 2];
    float[] cRow = rows[from + 4];
    float[] dRow = rows[from + 6];
    float[] eRow = rows[from + 8];
    float[] fRow = rows[from + 10];
    float[] gRow = rows[from + 12];
    float[] hRow = rows[from + 14];
    for (int lane = 0; lane < lanes; lane++) {
      int at = lane * rowCount + firstRow;
      for (int column = 0, i = lane * columns; column < columns; column += 8, i += 8) {
        FloatVector a = ROW.cast(fromArray(EIGHT, aRow, i));
        FloatVector b = ROW.cast(fromArray(EIGHT, bRow, i));
        FloatVector c = ROW.cast(fromArray(EIGHT, cRow, i));
        FloatVector d = ROW.cast(fromArray(EIGHT, dRow, i));
        FloatVector e = ROW.cast(fromArray(EIGHT, eRow, i));
        FloatVector f = ROW.cast(fromArray(EIGHT, fRow, i));
        FloatVector g = ROW.cast(fromArray(EIGHT, gRow, i));
        FloatVector h = ROW.cast(fromArray(EIGHT, hRow, i));
        FloatVector moved = ROW.cast(ROW.cast(b.blend(a, UPPER_ONES)).rearrange(SWAP_ONES));
        a = ROW.cast(a.blend(moved, UPPER_ONES));
        b = ROW.cast(moved.blend(b, UPPER_ONES));
        moved = ROW.cast(ROW.cast(d.blend(c, UPPER_ONES)).rearrange(SWAP_ONES));
        c = ROW.cast(c.blend(moved, UPPER_ONES));
        d = ROW.cast(moved.blend(d, UPPER_ONES));
        moved = ROW.cast(ROW.cast(f.blend(e, UPPER_ONES)).rearrange(SWAP_ONES));
        e = ROW.cast(e.blend(moved, UPPER_ONES));
        f = ROW.cast(moved.blend(f, UPPER_ONES));
        moved = ROW.cast(ROW.cast(h.blend(g, UPPER_ONES)).rearrange(SWAP_ONES));
        g = ROW.cast(g.blend(moved, UPPER_ONES));
        h = ROW.cast(moved.blend(h, UPPER_ONES));
        moved = ROW.cast(ROW.cast(c.blend(a, UPPER_TWOS)).rearrange(SWAP_TWOS));
        a = ROW.cast(a.blend(moved, UPPER_TWOS));
        c = ROW.cast(moved.blend(c, UPPER_TWOS));
        moved = ROW.cast(ROW.cast(d.blend(b, UPPER_TWOS)).rearrange(SWAP_TWOS));
        b = ROW.cast(b.blend(moved, UPPER_TWOS));
        d = ROW.cast(moved.blend(d, UPPER_TWOS));
        moved = ROW.cast(ROW.cast(g.blend(e, UPPER_TWOS)).rearrange(SWAP_TWOS));
        e = ROW.cast(e.blend(moved, UPPER_TWOS));
        g = ROW.cast(moved.blend(g, UPPER_TWOS));
        moved = ROW.cast(ROW.cast(h.blend(f, UPPER_TWOS)).rearrange(SWAP_TWOS));
        f = ROW.cast(f.blend(moved, UPPER_TWOS));
        h = ROW.cast(moved.blend(h, UPPER_TWOS));
        moved = ROW.cast(ROW.cast(e.blend(a, UPPER_FOURS)).rearrange(SWAP_FOURS));
        a = ROW.cast(a.blend(moved, UPPER_FOURS));
        e = ROW.cast(moved.blend(e, UPPER_FOURS));
        moved = ROW.cast(ROW.cast(f.blend(b, UPPER_FOURS)).rearrange(SWAP_FOURS));
        b = ROW.cast(b.blend(moved, UPPER_FOURS));
        f = ROW.cast(moved.blend(f, UPPER_FOURS));
        moved = ROW.cast(ROW.cast(g.blend(c, UPPER_FOURS)).rearrange(SWAP_FOURS));
        c = ROW.cast(c.blend(moved, UPPER_FOURS));
        g = ROW.cast(moved.blend(g, UPPER_FOURS));
        moved = ROW.cast(ROW.cast(h.blend(d, UPPER_FOURS)).rearrange(SWAP_FOURS));
        d = ROW.cast(d.blend(moved, UPPER_FOURS));
        h = ROW.cast(moved.blend(h, UPPER_FOURS));
        a.intoArray(rows[to + 2 * column], at);
        b.intoArray(rows[to + 2 * column + 2], at);
        c.intoArray(rows[to + 2 * column + 4], at);
        d.intoArray(rows[to + 2 * column + 6], at);
        e.intoArray(rows[to + 2 * column + 8], at);
        f.intoArray(rows[to + 2 * column + 10], at);
        g.intoArray(rows[to + 2 * column + 12], at);
        h.intoArray(rows[to + 2 * column + 14], at);
      }
    }
  }
}
