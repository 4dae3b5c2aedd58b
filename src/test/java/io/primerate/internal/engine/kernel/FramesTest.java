package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  private static final int FRAMES = 240;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 8})
  void putsAndGetsEveryNthFrameWhateverTheRows(int rows) {
    double[] samples = Signals.noise(1, FRAMES);
    for (int step = 1; step <= 9; step++) {
      for (int count : new int[] {0, 1, 2, 5, 23}) {
        Frames<double[]> frames = new Frames<>(Precision.DOUBLE);
        frames.point(new double[3 + rows * (FRAMES + 1)], rows, 3, FRAMES + 1, 1);
        frames.put(samples, 7, 4, step, count);

        double[] expected = new double[FRAMES];
        for (int k = 0; k < count; k++) {
          expected[4 + k * step] = samples[7 + k];
        }
        double[] actual = new double[FRAMES];
        frames.get(actual, 0, 0, 1, FRAMES);
        assertThat(actual).as("step %d, count %d", step, count).isEqualTo(expected);

        double[] returned = new double[7 + count];
        frames.get(returned, 7, 4, step, count);
        assertThat(Arrays.copyOfRange(returned, 7, 7 + count))
            .isEqualTo(Arrays.copyOfRange(samples, 7, 7 + count));
      }
    }
  }
}
