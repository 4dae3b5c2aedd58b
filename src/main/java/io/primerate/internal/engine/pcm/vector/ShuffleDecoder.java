package io.primerate.internal.engine.pcm.vector;

import static io.primerate.internal.engine.pcm.vector.Shapes.AS_BYTES;
import static io.primerate.internal.engine.pcm.vector.Shapes.AS_FLOATS;
import static io.primerate.internal.engine.pcm.vector.Shapes.AS_INTS;
import static io.primerate.internal.engine.pcm.vector.Shapes.BYTES;
import static io.primerate.internal.engine.pcm.vector.Shapes.FLOATS;
import static io.primerate.internal.engine.pcm.vector.Shapes.INTS;
import static io.primerate.internal.engine.pcm.vector.Shapes.LANES;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Routine;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.pcm.CodecChoice;
import io.primerate.internal.engine.pcm.Converter;
import io.primerate.internal.engine.pcm.Decoder;
import io.primerate.internal.engine.pcm.Layout;
import io.primerate.internal.engine.pcm.Staging;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Decodes one or two rows of one channel at a time. Each round loads three vectors of bytes, and
 * shuffles together the words that its {@link Picks} name. Where those do not fill a vector, the
 * next round writes over the rest.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class ShuffleDecoder<A> implements Routine<Staging, Converter<A>, A> {
  private static final int LOUDEST = Float.floatToRawIntBits(Decoder.LOUDEST);
  private static final int LARGEST = Float.floatToRawIntBits(Float.MAX_VALUE);

  /** What a rehearsal reads. */
  private final byte[] silence = new byte[CodecChoice.SLACK];

  private final Layout layout;
  private final boolean mean;

  private final Picks picks;
  private final int roundBytes;
  private final VectorShuffle<Integer> shuffle;
  private final VectorShuffle<Float> swapHalves = swapOfHalves();

  ShuffleDecoder(Layout layout, boolean mean, int rows) {
    this.layout = layout;
    this.mean = mean;
    picks = Picks.best(rows, layout.frameSize(), mean ? layout.frameSize() : layout.bytes());
    shuffle = VectorShuffle.fromArray(INTS, picks.wordOf, 0);
    roundBytes = picks.perRow * rows * layout.frameSize();
  }

  /** From an array, as all our shuffles are: {@code iota} takes 10 ms at its first use. */
  private static VectorShuffle<Float> swapOfHalves() {
    int[] lanes = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = (lane + LANES / 2) % LANES;
    }
    return VectorShuffle.fromArray(FLOATS, lanes, 0);
  }

  @Override
  public void run(Staging in, Converter<A> out, int from, int to, Scratch<A> scratch) {
    int count = to - from;
    for (int channel = 0; channel < out.filteredChannels(); channel++) {
      Frames<A> frames = out.pipeline().input(channel);
      int rows = frames.rows();
      int first = from * layout.frameSize() + out.sourceOf(channel) * layout.bytes();
      for (int k = 0, end = Math.min(rows, count); k < end; k += picks.rows) {
        int at = first + k * layout.frameSize();
        int share = PhaseTable.floorDiv(count - k + rows - 1, rows);
        int toAt = frames.index(k);
        int gap = picks.rows > 1 && k + 1 < end ? frames.index(k + 1) - toAt : 0;
        decode(in.bytes(), at, frames.array(), toAt, gap, share, scratch);
      }
    }
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    A to = scratch.line(Scratch.Line.KERNEL, 2 * LANES);
    decode(silence, 0, to, 0, picks.rows > 1 ? LANES : 0, rounds, scratch);
  }

  /** A second row goes {@code gap} after the first, unless that is 0. */
  private void decode(byte[] from, int at, A to, int toAt, int gap, int count, Scratch<A> scratch) {
    if (to instanceof float[] floats) {
      decode(from, at, floats, toAt, gap, count);
      return;
    }
    int second = count + LANES;
    float[] floats = scratch.floats().line(Scratch.Line.INPUT, 2 * second);
    decode(from, at, floats, 0, gap == 0 ? 0 : second, count);
    Widths.widen(Inlining.HOPS, floats, 0, (double[]) to, toAt, count);
    if (gap != 0) {
      Widths.widen(Inlining.HOPS, floats, second, (double[]) to, toAt + gap, count);
    }
  }

  private void decode(byte[] from, int at, float[] to, int toAt, int gap, int count) {
    if (layout.isFloats()) {
      readFloats(from, at, to, toAt, gap, count);
    } else {
      readIntegers(from, at, to, toAt, gap, count);
    }
  }

  /** For a mean, a word's lower half is added to its upper one. */
  private void readIntegers(byte[] from, int at, float[] to, int toAt, int gap, int count) {
    if (count == 0) {
      return;
    }
    int perRound = picks.perRow;
    int rounds = (count + perRound - 1) / perRound;
    int unused = Integer.SIZE - Byte.SIZE * layout.bytes();
    int lower = mean ? -1 : 0;
    float step = (1 << unused) * (mean ? 0x1p-32f : 0x1p-31f);
    IntVector toTop = AS_INTS.cast(IntVector.fromArray(INTS, picks.above, 0));
    int second = picks.loads[1];
    int third = picks.loads[2];
    VectorShuffle<Integer> order = shuffle;
    VectorShuffle<Float> swap = swapHalves;
    VectorMask<Integer> fromSecond = VectorMask.fromArray(INTS, picks.lanesOf, LANES);
    VectorMask<Integer> fromThird = VectorMask.fromArray(INTS, picks.lanesOf, 2 * LANES);
    for (int round = 0, i = toAt, k = at; round < rounds; round++, i += perRound, k += roundBytes) {
      IntVector a =
          AS_INTS
              .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k)).reinterpretAsInts())
              .rearrange(order);
      IntVector b =
          AS_INTS
              .cast(
                  AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k + second)).reinterpretAsInts())
              .rearrange(order);
      IntVector c =
          AS_INTS
              .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k + third)).reinterpretAsInts())
              .rearrange(order);
      IntVector words = a.blend(b, fromSecond).blend(c, fromThird);
      IntVector half = words.lanewise(LSHL, Short.SIZE).lanewise(ASHR, Short.SIZE).and(lower);
      IntVector steps = words.lanewise(LSHL, toTop).lanewise(ASHR, unused).add(half);
      FloatVector samples = AS_FLOATS.cast(steps.convertShape(I2F, FLOATS, 0)).mul(step);
      samples.intoArray(to, i);
      if (gap != 0) {
        AS_FLOATS.cast(samples).rearrange(swap).intoArray(to, i + gap);
      }
    }
  }

  /** As {@link Decoder#tame}, on the bits: those of magnitudes sort as the magnitudes do. */
  private void readFloats(byte[] from, int at, float[] to, int toAt, int gap, int count) {
    if (count == 0) {
      return;
    }
    int perRound = picks.perRow;
    int rounds = (count + perRound - 1) / perRound;
    int second = picks.loads[1];
    int third = picks.loads[2];
    VectorShuffle<Integer> order = shuffle;
    VectorShuffle<Float> swap = swapHalves;
    VectorMask<Integer> fromSecond = VectorMask.fromArray(INTS, picks.lanesOf, LANES);
    VectorMask<Integer> fromThird = VectorMask.fromArray(INTS, picks.lanesOf, 2 * LANES);
    for (int round = 0, i = toAt, k = at; round < rounds; round++, i += perRound, k += roundBytes) {
      IntVector a =
          AS_INTS
              .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k)).reinterpretAsInts())
              .rearrange(order);
      IntVector b =
          AS_INTS
              .cast(
                  AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k + second)).reinterpretAsInts())
              .rearrange(order);
      IntVector c =
          AS_INTS
              .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, from, k + third)).reinterpretAsInts())
              .rearrange(order);
      IntVector words = a.blend(b, fromSecond).blend(c, fromThird);
      IntVector magnitudes = words.and(Integer.MAX_VALUE);
      IntVector finite = magnitudes.sub(LARGEST + 1).lanewise(ASHR, Integer.SIZE - 1);
      IntVector limited = magnitudes.min(LOUDEST).or(words.and(Integer.MIN_VALUE));
      FloatVector samples = AS_FLOATS.cast(limited.and(finite).reinterpretAsFloats());
      samples.intoArray(to, i);
      if (gap != 0) {
        samples.rearrange(swap).intoArray(to, i + gap);
      }
    }
  }
}
