package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.internal.engine.kernel.plain.Polynomials;
import io.primerate.testing.Signals;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
  private static final int TERMS = Polynomials.TERMS;
  private static final int COUNT = 256;

  /** Steps near 2 have a loop of their own, which must not be taken where an input is crossed. */
  @Test
  void aRunGivesTheBitsOfSingleOutputsAndTheValueOfThePolynomial() {
    Polynomials<float[]> polynomials = Polynomials.of(Precision.FLOAT);
    float[] table = Signals.floats(Signals.noise(1, 2 * TERMS * Polynomials.PITCH));
    float[] work = new float[table.length];
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int input = 4 + random.nextInt(100);
      long position = (long) (random.nextDouble() * Polynomials.ONE);
      long step = (long) ((2 + 2e-3 * random.nextGaussian()) * Polynomials.ONE);
      long growth = (long) (round % 3 * 1e-5 * random.nextGaussian() * Polynomials.ONE);
      float[] run = new float[COUNT];
      polynomials.evaluate(table, work, TERMS, input, position, step, growth, run, 0, COUNT);

      float[] single = new float[COUNT];
      for (int n = 0; n < COUNT; n++, position += step, step += growth) {
        polynomials.evaluate(table, work, TERMS, input, position, step, growth, single, n, 1);
        assertThat((double) run[n])
            .isCloseTo(valueAt(table, input + position / Polynomials.ONE), within(1e-5));
      }
      assertThat(run).isEqualTo(single);
    }
  }

  private static double valueAt(float[] table, double place) {
    int near = (int) place;
    double sum = 0;
    for (int power = 0; power < TERMS; power++) {
      int row = near % 2 * TERMS + power;
      sum += table[row * Polynomials.PITCH + near / 2] * Math.pow(2 * (place - near) - 1, power);
    }
    return sum;
  }
}
