package io.primerate.internal.engine.pcm.vector;

import static io.primerate.internal.engine.pcm.ShortCodec.ROUNDER;
import static io.primerate.internal.engine.pcm.vector.Shapes.AS_BYTES;
import static io.primerate.internal.engine.pcm.vector.Shapes.AS_FLOATS;
import static io.primerate.internal.engine.pcm.vector.Shapes.AS_INTS;
import static io.primerate.internal.engine.pcm.vector.Shapes.FLOATS;
import static io.primerate.internal.engine.pcm.vector.Shapes.INTS;
import static io.primerate.internal.engine.pcm.vector.Shapes.LANES;
import static io.primerate.internal.engine.pcm.vector.Shapes.SIZE;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Routine;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.pcm.CodecChoice;
import io.primerate.internal.engine.pcm.Converter;
import io.primerate.internal.engine.pcm.Layout;
import io.primerate.internal.engine.pcm.ShortCodec;
import io.primerate.internal.engine.pcm.Staging;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/**
 * Encodes all rows of all channels at once. Call each a strand, and number them as their samples
 * follow each other in the output. The even strands share one vector, each with a run of its lanes,
 * and the odd ones another. Each round shuffles both into two results. Where those are not full,
 * the next round writes over the rest.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class ShuffleEncoder<A> implements Routine<Staging, Converter<A>, A> {
  private static final int LOWEST = Float.floatToRawIntBits(ROUNDER) + Short.MIN_VALUE;

  /** As {@link ShortCodec#ROUNDER} for doubles, which are rounded before they are narrowed. */
  private static final double DOUBLE_ROUNDER = 0x1.8p37;

  /** What a rehearsal writes. */
  private final byte[] discarded = new byte[CodecChoice.SLACK];

  private final Layout layout;
  private final int rows;
  private final int strands;

  /** The samples that a round takes from each row, and the bytes that it gives. */
  private final int perRound;

  private final int roundBytes;

  /** For each run, its lanes. */
  private final boolean[] runs = new boolean[CodecChoice.MOST_ENCODED_ROWS / 2 * LANES];

  /**
   * For each lane of a result, the lane that it comes from. Floats fill the first result and then
   * the next. Shorts take turns, and are then packed.
   */
  private final VectorShuffle<Float> order;

  private final VectorShuffle<Float> nextOrder;

  /** The lanes of both results that come from the odd strands. */
  private final boolean[] fromOdd = new boolean[2 * LANES];

  ShuffleEncoder(Layout layout, int rows) {
    this.layout = layout;
    this.rows = rows;
    strands = rows * layout.channels();
    perRound = LANES / ((strands + 1) / 2);
    roundBytes = perRound * strands * layout.bytes();
    int[] laneOf = new int[2 * LANES];
    for (int sample = 0; sample < perRound * strands; sample++) {
      int strand = sample % strands;
      int place = layout.isShorts() ? sample % 2 * LANES + sample / 2 : sample;
      laneOf[place] = strand / 2 * perRound + sample / strands;
      fromOdd[place] = strand % 2 == 1;
      runs[strand / 2 * LANES + laneOf[place]] = true;
    }
    order = VectorShuffle.fromArray(FLOATS, laneOf, 0);
    nextOrder = VectorShuffle.fromArray(FLOATS, laneOf, LANES);
  }

  @Override
  public void run(Staging out, Converter<A> in, int from, int to, Scratch<A> scratch) {
    // The leading silence has no margins. Clipping is rare, and has to be counted.
    if (in.pipeline().pulled() < 0 || !encode(in, out.bytes(), from, to, scratch)) {
      out.encode(in, from, to);
    }
  }

  private boolean encode(Converter<A> in, byte[] bytes, int from, int to, Scratch<A> scratch) {
    int columns = (to - from + rows - 1) / rows;
    int[] starts = scratch.indexes(CodecChoice.MOST_ENCODED_ROWS);
    int channels = layout.channels();
    Frames<A> frames = in.output(0);
    A even = frames.array();
    A odd = in.output(channels - 1).array();
    for (int strand = 0; strand < strands; strand++) {
      starts[strand] = frames.index(strand >> (channels - 1));
    }
    return encode(even, odd, starts, bytes, from * layout.frameSize(), columns, scratch);
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    A line = scratch.line(Scratch.Line.KERNEL, 4 * LANES);
    int[] starts = scratch.indexes(CodecChoice.MOST_ENCODED_ROWS);
    Arrays.fill(starts, LANES);
    encode(line, line, starts, discarded, 0, rounds, scratch);
  }

  private boolean encode(
      A even, A odd, int[] starts, byte[] to, int at, int columns, Scratch<A> scratch) {
    if (even instanceof float[] floats) {
      return write(floats, (float[]) odd, starts, to, at, columns);
    }
    int pitch = columns + 2 * LANES;
    float[] line = scratch.floats().line(Scratch.Line.INPUT, strands * pitch);
    double magic = layout.isShorts() ? DOUBLE_ROUNDER : -0.0;
    for (int strand = 0; strand < strands; strand++) {
      double[] row = (double[]) (strand % 2 == 0 ? even : odd);
      Widths.narrow(
          Inlining.HOPS,
          row,
          starts[strand],
          magic,
          line,
          strand * pitch,
          columns == 0 ? 0 : columns + LANES);
      starts[strand] = strand * pitch;
    }
    return write(line, line, starts, to, at, columns);
  }

  private boolean write(float[] even, float[] odd, int[] starts, byte[] to, int at, int columns) {
    // A row is loaded early, so that its samples land in its run. A missing one repeats the first.
    for (int strand = 1; strand < CodecChoice.MOST_ENCODED_ROWS; strand++) {
      starts[strand] = strand < strands ? starts[strand] - strand / 2 * perRound : starts[0];
    }
    int rounds = (columns + perRound - 1) / perRound;
    if (layout.isShorts()) {
      return writeShorts(even, odd, starts, to, at, rounds);
    }
    writeFloats(even, odd, starts, to, at, rounds);
    return true;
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
