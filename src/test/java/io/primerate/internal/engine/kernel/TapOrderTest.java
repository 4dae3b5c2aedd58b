package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.kernel.TapOrder.Term;
import io.primerate.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TapOrderTest {
  @Test
  void addsEachTapOnceAndReadsNothingElse() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      int up = 1 + random.nextInt(3);
      int down = 1 + random.nextInt(3);
      double[] taps = Signals.noise(round, 3 + random.nextInt(900));
      int peak = random.nextInt(taps.length);
      taps[peak] = 2;
      BranchTable table =
          new BranchTable(down, 1, new Decomposition(taps, 1, up).period(peak, down));
      Precision<?> precision = random.nextBoolean() ? Precision.FLOAT : Precision.DOUBLE;
      int output = random.nextInt(up);
      TapOrder order = new TapOrder(table, output, precision);

      List<Term> terms = new ArrayList<>(order.groups());
      terms.addAll(order.singles());
      double[] added = new double[taps.length];
      for (Term term : terms) {
        for (int member = 0; member < term.weights().length; member++) {
          int input = (term.column() + member * precision.line()) * down + term.row();
          int tap = output * down + peak - input * up;
          assertThat(tap).isBetween(0, taps.length - 1);
          added[tap] += term.weights()[member];
        }
      }

      double[] expected = new double[taps.length];
      for (int tap = (output * down + peak) % up; tap < taps.length; tap += up) {
        expected[tap] = taps[tap];
      }
      assertThat(added).as("round %d", round).isEqualTo(expected);
    }
  }
}
