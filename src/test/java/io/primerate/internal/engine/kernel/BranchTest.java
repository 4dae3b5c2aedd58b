package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.kernel.Branch.Term;
import io.primerate.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BranchTest {
  @Test
  void addsEachTapOnceAndReadsNothingElse() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      int up = 1 + random.nextInt(3);
      int down = 1 + random.nextInt(3);
      double[] taps = Signals.noise(round, 3 + random.nextInt(900));
      int peak = random.nextInt(taps.length);
      taps[peak] = 2;
      PhaseTable table = new PhaseTable(taps, 1, peak, up, down);
      Precision<?> precision = random.nextBoolean() ? Precision.FLOAT : Precision.DOUBLE;
      int output = random.nextInt(up);
      Branch branch = new Branch(table, output, precision);

      List<Term> terms = new ArrayList<>(branch.combs());
      terms.addAll(branch.taps());
      double[] added = new double[taps.length];
      for (Term term : terms) {
        for (int tooth = 0; tooth < term.weights().length; tooth++) {
          int input = (term.column() + tooth * precision.line()) * down + term.row();
          int tap = output * down + peak - input * up;
          assertThat(tap).isBetween(0, taps.length - 1);
          added[tap] += term.weights()[tooth];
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
