package io.primerate.internal.engine.kernel.vector;

import static io.primerate.internal.engine.kernel.vector.Shapes.AS_BYTES;
import static io.primerate.internal.engine.kernel.vector.Shapes.AS_FLOATS;
import static io.primerate.internal.engine.kernel.vector.Shapes.AS_INTS;
import static io.primerate.internal.engine.kernel.vector.Shapes.BYTES;
import static io.primerate.internal.engine.kernel.vector.Shapes.FLOATS;
import static io.primerate.internal.engine.kernel.vector.Shapes.INTS;
import static io.primerate.internal.engine.kernel.vector.Shapes.LANES;
import static io.primerate.internal.engine.kernel.vector.Shapes.SIZE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleReader;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Decodes bytes, one row of one channel at a time. Each round loads three vectors of bytes, and
 * shuffles together the 32-bit words that hold the row's next samples. Where those do not fill a
 * vector, the next round writes over the rest.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class VectorDecoder<A> implements Kernel<FrameBytes, Channels<A>, A> {
  private static final int LOUDEST = Float.floatToRawIntBits(SampleReader.LOUDEST);
  private static final int LARGEST = Float.floatToRawIntBits(Float.MAX_VALUE);
  private static final int LOADS = 3;

  /** What a rehearsal reads. */
  private final byte[] silence = new byte[FrameBytes.SLACK];

  private final FrameLayout layout;
  private final int rows;

  /** Whether both shorts of a stereo frame are read as one word, and become their mean. */
  private final boolean mean;

  /** Where each load starts in a round. They are placed so that no sample straddles two words. */
  private final int[] loads = new int[LOADS];

  /** For each load, the lanes that it provides. */
  private final boolean[] lanesOf = new boolean[LOADS * LANES];

  /** For each lane, the bits of its word that lie above its sample. */
  private final int[] above = new int[LANES];

  /** For each lane, its word in its load. */
  private final VectorShuffle<Integer> shuffle;

  /** The samples that a round gives, and the bytes by which it advances. */
  private final int perRound;

  private final int roundBytes;

  VectorDecoder(FrameLayout layout, int decodedChannels, int rows) {
    this.layout = layout;
    this.rows = rows;
    mean = decodedChannels < layout.channels();
    int width = mean ? layout.frameSize() : layout.bytes();
    int stride = rows * layout.frameSize();
    int[] wordOf = new int[LANES];
    int lane = 0;
    for (int used = 0; lane < LANES; lane++) {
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
    perRound = lane;
    roundBytes = perRound * stride;
    shuffle = VectorShuffle.fromArray(INTS, wordOf, 0);
  }

  /** Whether a sample at this byte of a load lies within one of its words. */
  private static boolean holds(int place, int width) {
    return place < SIZE && place % Integer.BYTES + width <= Integer.BYTES;
  }

  @Override
  public void run(FrameBytes in, Channels<A> out, int from, int to, Scratch<A> scratch) {
    for (int channel = 0; channel < out.channels(); channel++) {
      Frames<A> frames = out.channel(channel);
      for (int k = 0; k < Math.min(rows, to - from); k++) {
        int at = (from + k) * layout.frameSize() + channel * layout.bytes();
        int count = (to - from - k + rows - 1) / rows;
        decode(in.bytes, at, frames.array(), frames.index(k), count, scratch);
      }
    }
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    decode(silence, 0, scratch.array(Scratch.Use.KERNEL, LANES), 0, rounds, scratch);
  }

  private void decode(byte[] from, int at, A to, int toAt, int count, Scratch<A> scratch) {
    if (to instanceof float[] floats) {
      read(from, at, floats, toAt, count);
    } else {
      float[] floats = scratch.floats().array(Scratch.Use.INPUT, count + LANES);
      read(from, at, floats, 0, count);
      Widths.widen(floats, (double[]) to, toAt, count);
    }
  }

  private void read(byte[] from, int at, float[] to, int toAt, int count) {
    if (layout.isFloats()) {
      readFloats(from, at, to, toAt, count);
    } else {
      readIntegers(from, at, to, toAt, count);
    }
  }

  /**
   * Decodes integers. For the mean of a stereo frame, a word's lower half is added to its upper
   * one.
   */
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
      FloatVector samples = AS_FLOATS.cast(steps.convertShape(I2F, FLOATS, 0)).mul(step);
      samples.intoArray(to, i);
    }
  }

  /**
   * Decodes floats, limits huge ones, and silences those that are not finite, as the plain readers
   * do. It works on their bits, which sort as the magnitudes do.
   */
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
      FloatVector samples = AS_FLOATS.cast(limited.and(finite).reinterpretAsFloats());
      samples.intoArray(to, i);
    }
  }
}
