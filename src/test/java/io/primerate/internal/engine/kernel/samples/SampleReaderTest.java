package io.primerate.internal.engine.kernel.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integers are read through the bits of a larger number, which has to equal a division. */
class SampleReaderTest {
  private static final int[] SHORTS =
      IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE).toArray();

  private static final int[] WORDS =
      IntStream.concat(
              IntStream.of(Integer.MIN_VALUE, -1, 0, 1, Integer.MAX_VALUE),
              new Random(1).ints(1000))
          .toArray();

  @Test
  void everyShortIsReadExactly() {
    short[] shorts = new short[SHORTS.length];
    for (int k = 0; k < shorts.length; k++) {
      shorts[k] = (short) SHORTS[k];
    }
    check(ShortSamples.INSTANCE, shorts, divided(SHORTS, 0x1p15));
  }

  @ParameterizedTest
  @ValueSource(ints = {Short.MIN_VALUE, -1, 0, Short.MAX_VALUE})
  void soIsItsMeanWithAnother(int other) {
    int[] pairs = Arrays.stream(SHORTS).map(own -> own << 16 | other & 0xFFFF).toArray();
    int[] sums = Arrays.stream(SHORTS).map(own -> own + other).toArray();
    check(StereoMean.INSTANCE, pairs, divided(sums, 0x1p16));
  }

  @Test
  void soAreWiderIntegers() {
    ByteBuffer bytes = ByteBuffer.allocate(4 * WORDS.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(WORDS);
    check(IntegerSamples.of(32, 4, true, false), bytes, divided(WORDS, 0x1p31));
    check(Int24Samples.INSTANCE, WORDS, divided(WORDS, 0x1p23));
  }

  private static double[] divided(int[] values, double fullScale) {
    return Arrays.stream(values).mapToDouble(value -> value / fullScale).toArray();
  }

  private static <S> void check(SampleReader<S> reader, S samples, double[] expected) {
    double[] doubles = new double[expected.length];
    reader.read(samples, 0, 1, doubles, 0, doubles.length);
    assertThat(doubles).isEqualTo(expected);
    float[] floats = new float[expected.length];
    float[] rounded = new float[expected.length];
    for (int k = 0; k < rounded.length; k++) {
      rounded[k] = (float) expected[k];
    }
    reader.read(samples, 0, 1, floats, 0, floats.length);
    assertThat(floats).isEqualTo(rounded);
  }
}
