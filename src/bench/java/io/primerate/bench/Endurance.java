package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import io.primerate.Resampler;
import io.primerate.sound.PacketConverter;
import io.primerate.sound.Primerate;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Long and crowded runs in a small heap. Each fails with an exception. */
public final class Endurance {
  private static final long LONG_STREAM = (1L << 32) + 1_000_003;
  private static final int PERIOD = 4000;
  private static final int CYCLES = 101;
  private static final int TAIL = 8000;
  private static final int STREAMS = 1000;
  private static final int PACKETS = 40;
  private static final int THREADS = 8;
  private static final int[][] RATES = {
    {48_000, 16_000}, {8000, 24_000}, {44_100, 16_000}, {16_000, 8000}, {8000, 8001}
  };

  private Endurance() {}

  /** Runs all three. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    longStream(48_000, 16_000);
    longStream(44_100, 44_101);
    manyStreams();
    manyRates();
  }

  private static void require(boolean holds, String failure) {
    if (!holds) {
      throw new IllegalStateException(failure);
    }
  }

  private static void longStream(int from, int to) throws IOException {
    Work work = new Work(from, to, Work.Kind.F32, 4096);
    ByteBuffer period = ByteBuffer.allocate(4 * PERIOD).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < PERIOD; i++) {
      period.putFloat((float) Math.sin(2 * Math.PI * CYCLES * i / PERIOD));
    }
    AudioInputStream source =
        new AudioInputStream(new Work.Endless(period.array()), work.sourceFormat(), LONG_STREAM);
    AudioInputStream stream = Primerate.convert(work.targetFormat(Map.of()), source);
    long frames = (LONG_STREAM * to + from - 1) / from;
    require(stream.getFrameLength() == frames, "the declared length is wrong");
    require(stream.skip(4 * (frames - TAIL)) == 4 * (frames - TAIL), "the stream is too short");
    ByteBuffer tail = ByteBuffer.wrap(stream.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
    require(tail.limit() == 4 * TAIL, "the length is wrong");

    double inPhase = 0;
    double across = 0;
    double largestError = 0;
    for (int i = 0; i < TAIL - 200; i++) {
      long turns = (frames - TAIL + i) * from % ((long) to * PERIOD) * CYCLES;
      double angle = 2 * Math.PI * turns / to / PERIOD;
      double weight = Math.pow(Math.sin(Math.PI * i / (TAIL - 200)), 4);
      inPhase += weight * tail.getFloat(4 * i) * Math.sin(angle);
      across += weight * tail.getFloat(4 * i) * Math.cos(angle);
      largestError = Math.max(largestError, Math.abs(tail.getFloat(4 * i) - Math.sin(angle)));
    }
    double shift = Math.atan2(across, inPhase) / (2 * Math.PI * CYCLES / PERIOD);
    require(largestError < 1.2e-4 && Math.abs(shift) < 1e-5, "the tone has drifted by " + shift);
    print(
        "%d:%d: %d frames became %d, and end %.0e frames out of phase",
        from, to, LONG_STREAM, frames, Math.abs(shift));
  }

  /** One stream and the checksum of what it has given. */
  private record Call(int number, PacketConverter converter, CRC32 output) {
    static Call open(int number) {
      int[] rates = RATES[number % RATES.length];
      PacketConverter converter =
          PacketConverter.between(
              new AudioFormat(rates[0], 16, 1, true, false),
              new AudioFormat(rates[1], 16, 1, true, false));
      return new Call(number, converter, new CRC32());
    }

    Call feed(int packet) {
      byte[] bytes = new byte[RATES[number % RATES.length][0] / 25];
      new Random((long) number * PACKETS + packet).nextBytes(bytes);
      output.update(converter.convert(bytes));
      return this;
    }
  }

  private static void manyStreams() throws InterruptedException, ExecutionException {
    List<Call> calls = new ArrayList<>(IntStream.range(0, STREAMS).mapToObj(Call::open).toList());
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int packet = 0; packet < PACKETS; packet++) {
        int number = packet;
        Collections.shuffle(calls, new Random(packet));
        List<Callable<Call>> tasks =
            calls.stream().<Callable<Call>>map(call -> () -> call.feed(number)).toList();
        for (Future<Call> done : pool.invokeAll(tasks)) {
          done.get();
        }
      }
    } finally {
      pool.shutdown();
    }
    for (Call call : calls) {
      Call alone = Call.open(call.number);
      IntStream.range(0, PACKETS).forEach(alone::feed);
      require(
          alone.output.getValue() == call.output.getValue(), "stream " + call.number + " differs");
    }
    print("%d streams on %d threads each equal their single-threaded result", STREAMS, THREADS);
  }

  private static void manyRates() {
    long start = System.nanoTime();
    long most = 0;
    for (int batch = 0; batch < 10; batch++) {
      int base = 8000 + 1000 * batch;
      IntStream.range(base, base + 1000)
          .parallel()
          .forEach(rate -> Resampler.create(rate, 48_000, 1).resample(new float[100]));
      most = Math.max(most, Costs.usedBytes());
    }
    require(most < 16 << 20, "the cache has outgrown its bound");
    print(
        "10000 pairs of rates took %.0f s and kept at most %.1f MB of heap",
        (System.nanoTime() - start) / 1e9, most / 1048576.0);
  }
}
