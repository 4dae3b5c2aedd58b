package io.primerate.internal.engine.kernel.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatSamplesTest {
  private static final float UNTOUCHED = 7;

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "1, 3", "2, 2", "5, 1", "5, 3", "8, 2"})
  void anOddOrEvenCountOfDoublesIsWrittenAndNothingElse(int count, int stride) {
    double[] samples = new Random(count).doubles(count + 3, -1, 1).toArray();
    float[] written = new float[2 + (count + 1) * stride];
    Arrays.fill(written, UNTOUCHED);
    float[] expected = written.clone();
    for (int k = 0; k < count; k++) {
      expected[2 + k * stride] = (float) samples[1 + k];
    }

    FloatSamples.INSTANCE.write(samples, 1, written, 2, stride, count);

    assertThat(written).isEqualTo(expected);
  }
}
