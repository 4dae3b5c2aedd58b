package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.primerate.PcmFormat.Encoding;
import io.primerate.testing.Signals;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tritonus.share.sampled.TConversionTool;

class ByteResamplerTest {
  private static final PcmFormat STEREO =
      PcmFormat.of(48_000, 2, Encoding.SIGNED, 24).withOrder(ByteOrder.BIG_ENDIAN);
  private static final PcmFormat MONO = PcmFormat.of(16_000, 1, Encoding.FLOAT, 32);

  private static ByteBuffer buffer(boolean direct, int size) {
    return (direct ? ByteBuffer.allocateDirect(size + 7) : ByteBuffer.allocate(size + 7))
        .position(7)
        .slice();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void buffersGoFromPositionToLimit(boolean direct) {
    double[] samples = Signals.noise(1, 2 * 9000);
    ByteBuffer in = buffer(direct, 3 * samples.length);
    Arrays.stream(samples).forEach(sample -> in.putShort((short) (sample * 32_768)).put((byte) 0));
    ByteBuffer readOnly = in.flip().asReadOnlyBuffer();
    ByteBuffer out = buffer(direct, 4 * 3000);
    ByteResampler resampler = ByteResampler.create(STEREO, MONO);

    Random random = new Random(1);
    while (readOnly.position() < in.limit()) {
      resampler.push(
          readOnly.limit(Math.min(in.limit(), readOnly.position() + random.nextInt(2000))));
      assertThat(readOnly.hasRemaining()).isFalse();
      int before = out.position();
      out.limit(Math.min(out.capacity(), before + random.nextInt(500)));
      assertThat(resampler.pull(out)).isEqualTo(out.position() - before);
      assertThat(out.position() % 4).isZero();
    }
    resampler.flush();
    assertThatThrownBy(() -> resampler.pull(out.asReadOnlyBuffer()))
        .isInstanceOf(ReadOnlyBufferException.class);
    resampler.pull(out.limit(out.capacity()));

    double[] mean = new double[9000];
    Arrays.setAll(mean, i -> (samples[2 * i] + samples[2 * i + 1]) / 2);
    float[] converted = new float[3000];
    out.flip().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(converted);
    assertThat(converted)
        .isEqualTo(Resampler.create(48_000, 16_000, 1).resample(Signals.floats(mean)));
  }

  @Test
  @DisabledIfSystemProperty(
      named = "primerate.kernels",
      matches = "vector",
      disabledReason = "the Vector API allocates until it is compiled")
  void changingBuffersAllocateNothing() {
    ByteResampler resampler = ByteResampler.create(STEREO, PcmFormat.of(8000, 1, Encoding.ALAW, 8));
    ByteBuffer[] buffers = {buffer(true, 5760), buffer(false, 5760)};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 10; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int packet = 0; packet < 100; packet++) {
        resampler.push(buffers[packet % 2].clear());
        resampler.pull(buffers[1 - packet % 2].clear());
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"ULAW", "ALAW"})
  void everyShortGetsTheCodeOfTheLibrary(Encoding law) {
    ByteBuffer shorts = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(Short.MIN_VALUE, -Short.MIN_VALUE)
        .forEach(sample -> shorts.putShort((short) sample));
    ByteResampler coder =
        ByteResampler.create(PcmFormat.of(1, 1, Encoding.SIGNED, 16), PcmFormat.of(1, 1, law, 8));
    coder.push(shorts.flip());
    byte[] codes = new byte[1 << 16];
    coder.pull(codes, 0, codes.length);
    for (int sample = Short.MIN_VALUE; sample <= Short.MAX_VALUE; sample++) {
      byte expected =
          law == Encoding.ULAW
              ? TConversionTool.linear2ulaw(sample)
              : TConversionTool.linear2alaw((short) (sample < 0 ? Math.min(sample, -8) : sample));
      assertThat(codes[sample - Short.MIN_VALUE]).as("%d", sample).isEqualTo(expected);
    }
  }

  /** Floats are checked several at a time, and the last few of a packet apart. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSampleThatIsNotFiniteIsSilenceAtEveryPlace(boolean bigEndian) {
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    PcmFormat format = MONO.withOrder(order);
    int frames = 19;
    for (int place = 0; place < frames; place++) {
      ByteBuffer in = ByteBuffer.allocate(4 * frames).order(order);
      in.putFloat(4 * place, place % 3 == 0 ? Float.NaN : Float.NEGATIVE_INFINITY);
      ByteResampler resampler =
          ByteResampler.create(
              format, PcmFormat.of(48_000, 1, Encoding.FLOAT, 32).withOrder(order));
      resampler.push(in);
      resampler.flush();
      ByteBuffer out = ByteBuffer.allocate(3 * in.capacity()).order(order);
      assertThat(resampler.pull(out)).isEqualTo(out.capacity());
      for (out.flip(); out.hasRemaining(); ) {
        assertThat(Math.abs(out.getFloat())).isZero();
      }
    }
  }
}
