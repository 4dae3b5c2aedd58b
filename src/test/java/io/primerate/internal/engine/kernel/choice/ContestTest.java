package io.primerate.internal.engine.kernel.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import org.junit.jupiter.api.Test;

/** The choice of kernels, on a simulated clock. */
class ContestTest {
  private static final long SECOND = 1_000_000_000;
  private static final long PLAIN_NANOS = 10_000;

  private long clock;
  private final Fake plain = new Fake(PLAIN_NANOS);
  private final Fake vector = new Fake(100 * PLAIN_NANOS);
  private boolean loaded;
  private int outputs = 10_000;

  private final Trials trials =
      new Trials() {
        @Override
        long now() {
          return clock;
        }

        @Override
        boolean loadMore() {
          return true;
        }
      };

  private final Contest<Frames<float[]>, Frames<float[]>, float[]> contest = contest(plain);

  private Contest<Frames<float[]>, Frames<float[]>, float[]> contest(Fake first) {
    return new Contest<>(first, trials) {
      @Override
      protected FilterKernel<float[]> challenger() {
        loaded = true;
        return vector;
      }
    };
  }

  private final class Fake implements FilterKernel<float[]> {
    private long nanos;
    private long spent;

    Fake(long nanos) {
      this.nanos = nanos;
    }

    @Override
    public void run(
        Frames<float[]> in, Frames<float[]> out, int from, int to, Scratch<float[]> scratch) {
      clock += nanos;
      spent += nanos;
    }

    @Override
    public void rehearse(int rounds, Scratch<float[]> scratch) {
      long taken = rounds == 0 ? 10 : nanos / 200;
      clock += taken;
      spent += taken;
    }
  }

  /** Works for so long, with a pause after each call, and returns the vector kernel's share. */
  private double work(long nanos, long pause) {
    Frames<float[]> frames = new Frames<>(Precision.FLOAT);
    Scratch<float[]> scratch = Scratch.borrow(Precision.FLOAT);
    plain.spent = 0;
    vector.spent = 0;
    for (long end = clock + nanos; clock < end; clock += pause) {
      contest.run(frames, frames, 0, outputs, scratch);
    }
    scratch.giveBack();
    return (double) vector.spent / (vector.spent + plain.spent);
  }

  @Test
  void aShortJobOrALiveStreamNeverLoadsTheVectorKernels() {
    work(SECOND / 3, 0);
    work(3600 * SECOND, SECOND / 50);
    assertThat(loaded).isFalse();
  }

  @Test
  void aSlowMachineWaitsLonger() {
    outputs = 1000;
    work(SECOND, 0);
    assertThat(loaded).isFalse();
    work(SECOND, 0);
    assertThat(loaded).isTrue();
  }

  @Test
  void aRoutineIsTriedWhereverItsCallsFallAmongOthers() {
    vector.nanos = PLAIN_NANOS / 2;
    Frames<float[]> frames = new Frames<>(Precision.FLOAT);
    Scratch<float[]> scratch = Scratch.borrow(Precision.FLOAT);
    var other = contest(new Fake(PLAIN_NANOS));
    for (int period : new int[] {17, 16, 2}) {
      Fake rare = new Fake(PLAIN_NANOS);
      var rarely = contest(rare);
      for (int call = 0; call < 200_000; call++) {
        rare.spent = call < 150_000 ? 0 : rare.spent;
        (call % period == 1 ? rarely : other).run(frames, frames, 0, outputs, scratch);
      }
      assertThat(rare.spent).isZero();
    }
    scratch.giveBack();
  }

  @Test
  void aKernelThatIsNeverCompiledCostsLittle() {
    assertThat(work(10 * SECOND, 0)).isBetween(0.01, 0.05);
    assertThat(work(10 * SECOND, 0)).isLessThan(0.005);
  }

  @Test
  void aCompiledKernelThatIsSlowerNeverLeads() {
    vector.nanos = 2 * PLAIN_NANOS;
    assertThat(work(10 * SECOND, 0)).isLessThan(0.04);
  }

  @Test
  void theFasterKernelLeadsForAsLongAsItIsFaster() {
    work(SECOND * 6 / 10, 0);
    for (int round = 0; round < 2; round++) {
      vector.nanos = PLAIN_NANOS / 2;
      work(SECOND / 2, 0);
      assertThat(work(SECOND, 0)).isEqualTo(1);

      vector.nanos = 100 * PLAIN_NANOS;
      work(SECOND / 10, 0);
      assertThat(work(SECOND / 10, 0)).isLessThan(0.5);
    }
  }
}
