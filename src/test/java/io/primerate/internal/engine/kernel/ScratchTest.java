package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class ScratchTest {
  private static final int MORE_THAN_THE_POOL = 64 + 8 * Runtime.getRuntime().availableProcessors();

  private static Scratch<float[]> borrowAndGiveBack() {
    Scratch<float[]> scratch = Scratch.borrow(Precision.FLOAT);
    scratch.giveBack();
    return scratch;
  }

  @Test
  void noTwoLoansOverlap() throws Exception {
    Set<Scratch<float[]>> lent = ConcurrentHashMap.newKeySet();
    Callable<Integer> borrower =
        () -> {
          int overlaps = 0;
          for (int call = 0; call < 5000; call++) {
            Precision<?> precision = call % 2 == 0 ? Precision.FLOAT : Precision.DOUBLE;
            Scratch<?> scratch = Scratch.borrow(precision);
            overlaps += lent.add(scratch.floats()) ? 0 : 1;
            if (call % 64 == 0) {
              Thread.yield();
            }
            lent.remove(scratch.floats());
            scratch.giveBack();
          }
          return overlaps;
        };
    ExecutorService threads = Executors.newFixedThreadPool(MORE_THAN_THE_POOL);
    try {
      for (Future<Integer> overlaps :
          threads.invokeAll(Collections.nCopies(MORE_THAN_THE_POOL, borrower))) {
        assertThat(overlaps.get()).isZero();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void threadsInTurnShareOneEvenAfterLoansWereNeverEnded() throws Exception {
    for (int lost = 0; lost < 2 * MORE_THAN_THE_POOL; lost++) {
      Scratch.borrow(Precision.FLOAT);
    }
    // A thread's first choice may be one that the pool has forgotten, so those are used up too.
    for (int lost = 0; lost < 20 * MORE_THAN_THE_POOL; lost++) {
      onNewThread(() -> Scratch.borrow(Precision.FLOAT));
    }
    List<Scratch<float[]>> loans = new ArrayList<>();
    for (int thread = 0; thread < MORE_THAN_THE_POOL; thread++) {
      loans.add(onNewThread(ScratchTest::borrowAndGiveBack));
    }
    assertThat(loans).containsOnly(loans.get(0));
  }

  private static <T> T onNewThread(Callable<T> call) throws Exception {
    FutureTask<T> task = new FutureTask<>(call);
    new Thread(task).start();
    return task.get();
  }
}
