package io.primerate.internal.engine.kernel.vector;

import static io.primerate.internal.engine.kernel.vector.Shapes.AS_BYTES;
import static io.primerate.internal.engine.kernel.vector.Shapes.AS_FLOATS;
import static io.primerate.internal.engine.kernel.vector.Shapes.AS_INTS;
import static io.primerate.internal.engine.kernel.vector.Shapes.FLOATS;
import static io.primerate.internal.engine.kernel.vector.Shapes.INTS;
import static io.primerate.internal.engine.kernel.vector.Shapes.LANES;
import static io.primerate.internal.engine.kernel.vector.Shapes.SIZE;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.ShortSamples;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/**
 * Encodes shorts or floats, from all rows of one or two channels at once. Call each row of each
 * channel a strand, and number the strands as their samples follow each other in the output. The
 * even strands share one vector, each with a run of its lanes, and the odd ones share another. Each
 * round shuffles both into two results: the lower and the upper halves of 32-bit words for shorts,
 * or two vectors of floats. Where those are not filled, the next round writes over the rest.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class VectorEncoder<A> implements Kernel<Channels<A>, FrameBytes, A> {
  private static final float ROUNDER = ShortSamples.ROUNDER;
  private static final double DOUBLE_ROUNDER = 0x1.8p52 * 0x1p-15;
  private static final int LOWEST = Float.floatToRawIntBits(ROUNDER) + Short.MIN_VALUE;

  /** What a rehearsal writes. */
  private final FrameBytes discarded;

  private final Kernel<Channels<A>, FrameBytes, A> plain;
  private final FrameLayout layout;
  private final int rows;
  private final int strands;

  /** The samples that a round takes from each strand, and the bytes that it gives. */
  private final int perRound;

  private final int roundBytes;

  /** For each run, its lanes. */
  private final boolean[] runs = new boolean[Kernels.MOST_ENCODED_ROWS / 2 * LANES];

  /** For each lane of the first result, and of the next, the lane that it comes from. */
  private final VectorShuffle<Float> order;

  private final VectorShuffle<Float> nextOrder;

  /** The lanes of both results that come from the odd strands. */
  private final boolean[] fromOdd = new boolean[2 * LANES];

  VectorEncoder(Kernel<Channels<A>, FrameBytes, A> plain, FrameLayout layout, int rows) {
    this.plain = plain;
    this.layout = layout;
    this.rows = rows;
    discarded = new FrameBytes(layout);
    discarded.reserve(1);
    strands = rows * layout.channels();
    perRound = LANES / ((strands + 1) / 2);
    roundBytes = perRound * strands * layout.bytes();
    int[] laneOf = new int[2 * LANES];
    for (int sample = 0; sample < perRound * strands; sample++) {
      int strand = sample % strands;
      int place = layout.isFloats() ? sample : sample % 2 * LANES + sample / 2;
      laneOf[place] = strand / 2 * perRound + sample / strands;
      fromOdd[place] = strand % 2 == 1;
      runs[strand / 2 * LANES + laneOf[place]] = true;
    }
    order = VectorShuffle.fromArray(FLOATS, laneOf, 0);
    nextOrder = VectorShuffle.fromArray(FLOATS, laneOf, LANES);
  }

  @Override
  public void run(Channels<A> in, FrameBytes out, int from, int to, Scratch<A> scratch) {
    A odd = in.channel(in.channels() - 1).array();
    Frames<A> frames = in.channel(0);
    int[] starts = scratch.indexes(Kernels.MOST_ENCODED_ROWS);
    for (int strand = 0; strand < strands; strand++) {
      starts[strand] = frames.index(strand / layout.channels());
    }
    int columns = (to - from + rows - 1) / rows;
    out.clipped = 0;
    if (!encode(frames.array(), odd, starts, out, from, columns, scratch)) {
      // Clipping is rare, and has to be counted.
      plain.run(in, out, from, to, scratch);
    } else if (onlyNarrows(odd)) {
      out.pack(from, columns);
    }
  }

  /** A single row of doubles becomes floats without any shuffle, which buys 5% of such a job. */
  private boolean onlyNarrows(A row) {
    return strands == 1 && layout.isFloats() && row instanceof double[];
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    A line = scratch.array(Scratch.Use.KERNEL, 3 * LANES);
    int[] starts = scratch.indexes(Kernels.MOST_ENCODED_ROWS);
    Arrays.fill(starts, LANES);
    encode(line, line, starts, discarded, 0, rounds, scratch);
  }

  private boolean encode(
      A even, A odd, int[] starts, FrameBytes out, int from, int columns, Scratch<A> scratch) {
    int at = from * layout.frameSize();
    if (even instanceof float[] floats) {
      return write(floats, (float[]) odd, starts, out.bytes, at, columns);
    } else if (onlyNarrows(even)) {
      Widths.narrow((double[]) even, starts[0], -0.0, (float[]) out.samples, from, columns);
      return true;
    }
    int pitch = columns + 2 * LANES;
    float[] floats = scratch.floats().array(Scratch.Use.INPUT, strands * pitch);
    double rounder = layout.isFloats() ? -0.0 : DOUBLE_ROUNDER;
    // A round looks at a whole vector, and what other streams left there could seem to clip.
    int count = columns == 0 ? 0 : columns + LANES;
    for (int strand = 0; strand < strands; strand++) {
      double[] row = (double[]) (strand % 2 == 0 ? even : odd);
      Widths.narrow(row, starts[strand], rounder, floats, strand * pitch, count);
      starts[strand] = strand * pitch;
    }
    return write(floats, floats, starts, out.bytes, at, columns);
  }

  private boolean write(float[] even, float[] odd, int[] starts, byte[] to, int at, int columns) {
    // A strand is loaded early, so that its samples land in its run. A missing one repeats the
    // first.
    for (int strand = 1; strand < Kernels.MOST_ENCODED_ROWS; strand++) {
      starts[strand] = strand < strands ? starts[strand] - strand / 2 * perRound : starts[0];
    }
    int rounds = (columns + perRound - 1) / perRound;
    if (layout.isFloats()) {
      writeFloats(even, odd, starts, to, at, rounds);
      return true;
    }
    return writeShorts(even, odd, starts, to, at, rounds);
  }

  /** Returns false if a sample may have clipped. It also looks at some that it does not write. */
  private boolean writeShorts(
      float[] even, float[] odd, int[] starts, byte[] to, int at, int rounds) {
    if (rounds == 0) {
      return true;
    }
    int x0 = starts[0];
    int x1 = starts[1];
    int x2 = starts[2];
    int x3 = starts[3];
    int x4 = starts[4];
    int x5 = starts[5];
    VectorMask<Float> second = VectorMask.fromArray(FLOATS, runs, LANES);
    VectorMask<Float> third = VectorMask.fromArray(FLOATS, runs, 2 * LANES);
    VectorShuffle<Float> order = this.order;
    VectorShuffle<Float> nextOrder = this.nextOrder;
    VectorMask<Float> isOdd = VectorMask.fromArray(FLOATS, fromOdd, 0);
    VectorMask<Float> nextIsOdd = VectorMask.fromArray(FLOATS, fromOdd, LANES);
    IntVector offsets = AS_INTS.cast(IntVector.zero(INTS));
    for (int round = 0, i = 0, k = at; round < rounds; round++, i += perRound, k += roundBytes) {
      FloatVector a =
          AS_FLOATS
              .cast(FloatVector.fromArray(FLOATS, even, x0 + i))
              .blend(FloatVector.fromArray(FLOATS, even, x2 + i), second)
              .blend(FloatVector.fromArray(FLOATS, even, x4 + i), third);
      FloatVector b =
          AS_FLOATS
              .cast(FloatVector.fromArray(FLOATS, odd, x1 + i))
              .blend(FloatVector.fromArray(FLOATS, odd, x3 + i), second)
              .blend(FloatVector.fromArray(FLOATS, odd, x5 + i), third);
      FloatVector result = a.rearrange(order).blend(b.rearrange(order), isOdd);
      FloatVector next = a.rearrange(nextOrder).blend(b.rearrange(nextOrder), nextIsOdd);
      IntVector low = AS_INTS.cast(result.add(ROUNDER).reinterpretAsInts());
      IntVector high = AS_INTS.cast(next.add(ROUNDER).reinterpretAsInts());
      offsets = low.sub(LOWEST).or(high.sub(LOWEST)).or(offsets);
      AS_BYTES
          .cast(
              low.and(0xFFFF)
                  .or(high.lanewise(VectorOperators.LSHL, Short.SIZE))
                  .reinterpretAsBytes())
          .intoArray(to, k);
    }
    return AS_INTS.cast(offsets).reduceLanes(VectorOperators.OR) >>> Short.SIZE == 0;
  }

  /** Shuffles as {@link #writeShorts} does. A vector loop can share no helper with another. */
  private void writeFloats(float[] even, float[] odd, int[] starts, byte[] to, int at, int rounds) {
    if (rounds == 0) {
      return;
    }
    int x0 = starts[0];
    int x1 = starts[1];
    int x2 = starts[2];
    int x3 = starts[3];
    int x4 = starts[4];
    int x5 = starts[5];
    VectorMask<Float> second = VectorMask.fromArray(FLOATS, runs, LANES);
    VectorMask<Float> third = VectorMask.fromArray(FLOATS, runs, 2 * LANES);
    VectorShuffle<Float> order = this.order;
    VectorShuffle<Float> nextOrder = this.nextOrder;
    VectorMask<Float> isOdd = VectorMask.fromArray(FLOATS, fromOdd, 0);
    VectorMask<Float> nextIsOdd = VectorMask.fromArray(FLOATS, fromOdd, LANES);
    for (int round = 0, i = 0, k = at; round < rounds; round++, i += perRound, k += roundBytes) {
      FloatVector a =
          AS_FLOATS
              .cast(FloatVector.fromArray(FLOATS, even, x0 + i))
              .blend(FloatVector.fromArray(FLOATS, even, x2 + i), second)
              .blend(FloatVector.fromArray(FLOATS, even, x4 + i), third);
      FloatVector b =
          AS_FLOATS
              .cast(FloatVector.fromArray(FLOATS, odd, x1 + i))
              .blend(FloatVector.fromArray(FLOATS, odd, x3 + i), second)
              .blend(FloatVector.fromArray(FLOATS, odd, x5 + i), third);
      FloatVector result = a.rearrange(order).blend(b.rearrange(order), isOdd);
      FloatVector next = a.rearrange(nextOrder).blend(b.rearrange(nextOrder), nextIsOdd);
      AS_BYTES.cast(result.reinterpretAsBytes()).intoArray(to, k);
      AS_BYTES.cast(next.reinterpretAsBytes()).intoArray(to, k + SIZE);
    }
  }
}
