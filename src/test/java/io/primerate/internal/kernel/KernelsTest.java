package io.primerate.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kernels may take over from each other in mid-stream, so they have to agree to the bit. */
class KernelsTest {
  private static final int START = 2000;

  @Test
  void theKernelsThatWereAskedForRun() {
    boolean forced = "vector".equals(System.getProperty(KernelChoice.PROPERTY));
    assertThat(KernelChoice.current().vectorBits() > 0).isEqualTo(forced);
    assertThat(KernelChoice.describe()).contains(forced ? "vector (" : "--add-modules");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 100",
    "1, 1, 102",
    "1, 1, 18",
    "1, 1, 1",
    "3, 2, 39",
    "2, 7, 85",
    "2, 13, 157",
    "1, 3, 223",
    "7, 1, 517",
    "80, 147, 1113",
    "147, 80, 1113",
    "160, 147, 12365",
    "2, 97, 1283"
  })
  void everyKernelAddsInTheTablesOrder(int up, int down, int length) {
    PhaseTable table = new PhaseTable(Signals.noise(1, length), 0.37, length / 2, up, down);
    int outputs = 1100;
    double[] input = Signals.noise(2, 2 * START + outputs * down / up);
    float[] floats = new float[2 * START + outputs];
    double[] doubles = new double[floats.length];
    KernelSet set = KernelChoice.current();
    int from = up / 2;
    set.floats()
        .fir(table)
        .run(Signals.floats(input), START, floats, START, from, outputs, new Rows());
    set.doubles().fir(table).run(input, START, doubles, START, from, outputs, new Rows());

    for (int m = from; m < outputs; m++) {
      float single = 0;
      double exact = 0;
      for (boolean rising : new boolean[] {true, false}) {
        PhaseTable.Sweep sweep = table.sweep(m, 1, rising);
        for (int i = 0; i < sweep.length(); i++) {
          double weight = table.weight(m, sweep.input(i), rising);
          single += (float) weight * (float) input[START + sweep.input(i)];
          exact += weight * input[START + sweep.input(i)];
        }
      }
      assertThat(floats[START + m]).as("output %d", m).isEqualTo(single);
      assertThat(doubles[START + m]).as("output %d", m).isEqualTo(exact);
    }
  }
}
