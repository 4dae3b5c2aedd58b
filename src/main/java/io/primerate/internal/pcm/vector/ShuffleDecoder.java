package io.primerate.internal.pcm.vector;

import static io.primerate.internal.pcm.vector.Shapes.AS_BYTES;
import static io.primerate.internal.pcm.vector.Shapes.AS_FLOATS;
import static io.primerate.internal.pcm.vector.Shapes.AS_INTS;
import static io.primerate.internal.pcm.vector.Shapes.BYTES;
import static io.primerate.internal.pcm.vector.Shapes.FLOATS;
import static io.primerate.internal.pcm.vector.Shapes.INTS;
import static io.primerate.internal.pcm.vector.Shapes.LANES;
import static io.primerate.internal.pcm.vector.Shapes.SIZE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.primerate.internal.kernel.Frames;
import io.primerate.internal.kernel.Inlining;
import io.primerate.internal.kernel.PhaseTable;
import io.primerate.internal.kernel.Routine;
import io.primerate.internal.kernel.Scratch;
import io.primerate.internal.pcm.CodecChoice;
import io.primerate.internal.pcm.Converter;
import io.primerate.internal.pcm.Decoder;
import io.primerate.internal.pcm.Layout;
import io.primerate.internal.pcm.Staging;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Decodes one row of one channel at a time. Each round loads three vectors of bytes, placed so that
 * the row's samples lie within words, and shuffles those words together. Where they do not fill a
 * vector, the next round writes over the rest.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class ShuffleDecoder<A> implements Routine<Staging, Converter<A>, A> {
  private static final int LOADS = 3;
  private static final int LOUDEST = Float.floatToRawIntBits(Decoder.LOUDEST);
  private static final int LARGEST = Float.floatToRawIntBits(Float.MAX_VALUE);

  /** What a rehearsal reads. */
  private final byte[] silence = new byte[CodecChoice.SLACK];

  private final Layout layout;
  private final boolean mean;

  /** The samples of a round, and the bytes that they span. */
  private final int perRound;

  private final int roundBytes;

  /** Where each load starts in a round. */
  private final int[] loads = new int[LOADS];

  /** For each load, the lanes that it provides. */
  private final boolean[] lanesOf = new boolean[LOADS * LANES];

  /** For each lane, its word in its load, and the bits of that word above its sample. */
  private final VectorShuffle<Integer> shuffle;

  private final int[] above = new int[LANES];

  ShuffleDecoder(Layout layout, boolean mean, int rows) {
    this.layout = layout;
    this.mean = mean;
    int stride = rows * layout.frameSize();
    int width = mean ? layout.frameSize() : layout.bytes();
    int[] wordOf = new int[LANES];
    int lane = 0;
    for (int used = 1; lane < LANES; lane++) {
      int load = 0;
      while (load < used && !holds(lane * stride - loads[load], width)) {
        load++;
      }
      if (load == LOADS) {
        break;
      } else if (load == used) {
        loads[used++] = lane * stride;
      }
      int place = lane * stride - loads[load];
      lanesOf[load * LANES + lane] = true;
      wordOf[lane] = place / Integer.BYTES;
      above[lane] = Integer.SIZE - Byte.SIZE * (place % Integer.BYTES + width);
    }
    shuffle = VectorShuffle.fromArray(INTS, wordOf, 0);
    perRound = lane;
    roundBytes = perRound * stride;
  }

  /** Whether a sample lies within one word of a load. */
  private static boolean holds(int place, int width) {
    return place < SIZE && place % Integer.BYTES + width <= Integer.BYTES;
  }

  @Override
  public void run(Staging in, Converter<A> out, int from, int to, Scratch<A> scratch) {
    int count = to - from;
    for (int channel = 0; channel < out.filteredChannels(); channel++) {
      Frames<A> frames = out.pipeline().input(channel);
      int rows = frames.rows();
      int first = from * layout.frameSize() + out.sourceOf(channel) * layout.bytes();
      for (int k = 0; k < Math.min(rows, count); k++) {
        int at = first + k * layout.frameSize();
        int share = PhaseTable.floorDiv(count - k + rows - 1, rows);
        decode(in.bytes(), at, frames.array(), frames.index(k), share, scratch);
      }
    }
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    decode(silence, 0, scratch.line(Scratch.Line.KERNEL, LANES), 0, rounds, scratch);
  }

  private void decode(byte[] from, int at, A to, int toAt, int count, Scratch<A> scratch) {
    if (to instanceof float[] floats) {
      decode(from, at, floats, toAt, count);
    } else {
      float[] floats = scratch.floats().line(Scratch.Line.INPUT, count + LANES);
      decode(from, at, floats, 0, count);
      Widths.widen(Inlining.HOPS, floats, (double[]) to, toAt, count);
    }
  }

  private void decode(byte[] from, int at, float[] to, int toAt, int count) {
    if (layout.isFloats()) {
      readFloats(from, at, to, toAt, count);
    } else {
      readIntegers(from, at, to, toAt, count);
    }
  }

  /** For a mean, a word's lower half is added to its upper one. */
  private void readIntegers(byte[] from, int at, float[] to, int toAt, int count) {
    if (count == 0) {
      return;
    }
    int rounds = (count + perRound - 1) / perRound;
    int unused = Integer.SIZE - Byte.SIZE * layout.bytes();
    int lower = mean ? -1 : 0;
    float step = (1 << unused) * (mean ? 0x1p-32f : 0x1p-31f);
    IntVector toTop = AS_INTS.cast(IntVector.fromArray(INTS, above, 0));
    int second = loads[1];
    int third = loads[2];
    VectorShuffle<Integer> order = shuffle;
    VectorMask<Integer> fromSecond = VectorMask.fromArray(INTS, lanesOf, LANES);
    VectorMask<Integer> fromThird = VectorMask.fromArray(INTS, lanesOf, 2 * LANES);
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
      AS_FLOATS.cast(steps.convertShape(I2F, FLOATS, 0)).mul(step).intoArray(to, i);
    }
  }

  /** As {@link Decoder#tame}, on the bits: those of magnitudes sort as the magnitudes do. */
  private void readFloats(byte[] from, int at, float[] to, int toAt, int count) {
    if (count == 0) {
      return;
    }
    int rounds = (count + perRound - 1) / perRound;
    int second = loads[1];
    int third = loads[2];
    VectorShuffle<Integer> order = shuffle;
    VectorMask<Integer> fromSecond = VectorMask.fromArray(INTS, lanesOf, LANES);
    VectorMask<Integer> fromThird = VectorMask.fromArray(INTS, lanesOf, 2 * LANES);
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
      AS_FLOATS.cast(limited.and(finite).reinterpretAsFloats()).intoArray(to, i);
    }
  }
}
