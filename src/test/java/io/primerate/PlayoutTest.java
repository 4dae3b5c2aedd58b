package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import io.primerate.PcmFormat.Encoding;
import io.primerate.sound.Primerate;
import io.primerate.testing.Audio;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A playout gives the bytes of whole conversions, whatever the order of the calls. */
class PlayoutTest {
  private static final PcmFormat MODEL = PcmFormat.of(24_000, 1, Encoding.SIGNED, 16);
  private static final PcmFormat LINE = PcmFormat.of(8000, 1, Encoding.ULAW, 8);
  private static final PcmFormat LINEAR = PcmFormat.of(8000, 1, Encoding.SIGNED, 16);

  private static byte[] speech() throws Exception {
    try (AudioInputStream clip = AudioSystem.getAudioInputStream(new File("examples/speech.wav"))) {
      return Primerate.convert(Audio.s16(24_000, 1), clip).readAllBytes();
    }
  }

  private static byte[] whole(PcmFormat from, PcmFormat to, byte[] utterance) {
    ByteResampler resampler = ByteResampler.create(from, to);
    resampler.push(utterance, 0, utterance.length);
    resampler.flush();
    byte[] converted = new byte[(int) resampler.available()];
    resampler.pull(converted, 0, converted.length);
    return converted;
  }

  /** Reads one packet of mu-law, checks its silence, and returns its audio. */
  private static byte[] audio(Playout playout, int length, boolean direct) {
    byte[] packet = new byte[length];
    int count;
    if (direct) {
      ByteBuffer buffer = ByteBuffer.allocateDirect(length);
      count = playout.read(buffer);
      buffer.flip().get(packet);
    } else {
      count = playout.read(packet, 0, length);
    }
    for (int i = count; i < length; i++) {
      assertThat(packet[i]).isEqualTo((byte) 0xFF);
    }
    return Arrays.copyOf(packet, count);
  }

  @Test
  @Timeout(60)
  void speechInBurstsComesOutWholeOnAnotherThread() throws Exception {
    byte[] speech = speech();
    Playout playout = Playout.create(MODEL, LINE);
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              Random random = new Random(1);
              for (int utterance = 0; utterance < 3; utterance++) {
                for (int at = 0, count; at < speech.length; at += count, Thread.yield()) {
                  count = Math.min(speech.length - at, 1 + random.nextInt(3000));
                  playout.write(speech, at, count);
                }
                playout.endUtterance();
              }
            });
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    while (!writer.isDone() || playout.queuedSeconds() > 0) {
      heard.writeBytes(audio(playout, 160, false));
    }
    writer.join();
    byte[] once = whole(MODEL, LINE, speech);
    assertThat(heard.toByteArray())
        .isEqualTo(ByteBuffer.allocate(3 * once.length).put(once).put(once).put(once).array());
    assertThat(playout.playedSeconds()).isEqualTo(heard.size() / 8000.0);
  }

  /** The model keeps what should be heard since the last clear, and converts utterances whole. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void anyOrderOfCallsFollowsANaiveModel(long seed) {
    Random random = new Random(seed);
    PcmFormat[] formats = {MODEL, LINEAR, PcmFormat.of(44_100, 2, Encoding.SIGNED, 24)};
    PcmFormat format = MODEL;
    Playout playout = Playout.create(format, LINE);
    ByteArrayOutputStream utterance = new ByteArrayOutputStream();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    long played = 0;
    for (int call = 0; call < 1500; call++) {
      int kind = random.nextInt(40);
      if (kind < 12) {
        byte[] piece = new byte[random.nextInt(random.nextBoolean() ? 9 : 3000)];
        random.nextBytes(piece);
        playout.write(ByteBuffer.wrap(piece));
        utterance.writeBytes(piece);
      } else if (kind < 36) {
        heard.writeBytes(audio(playout, random.nextInt(400), random.nextBoolean()));
        assertThat(playout.playedSeconds()).isEqualTo((played + heard.size()) / 8000.0);
      } else {
        expected.writeBytes(whole(format, LINE, utterance.toByteArray()));
        utterance.reset();
        if (kind == 36) {
          playout.clear();
          assertAlike(heard.toByteArray(), expected.toByteArray());
          byte[] fade = audio(playout, 400, false);
          assertThat(fade.length).isLessThanOrEqualTo(80);
          played += heard.size() + fade.length;
          heard.reset();
          expected.reset();
        } else if (kind == 37) {
          format = formats[random.nextInt(formats.length)];
          playout.setInputFormat(format);
        } else {
          playout.endUtterance();
        }
      }
    }
    playout.endUtterance();
    expected.writeBytes(whole(format, LINE, utterance.toByteArray()));
    heard.writeBytes(audio(playout, 1 << 20, false));
    assertThat(heard.toByteArray()).isEqualTo(expected.toByteArray());
  }

  private static void assertAlike(byte[] heard, byte[] expected) {
    assertThat(heard).isEqualTo(Arrays.copyOf(expected, heard.length));
  }

  /** Reads so many packets of 20 ms onto the line. */
  private static void play(Playout playout, int packets, ByteArrayOutputStream line) {
    byte[] packet = new byte[320];
    for (int i = 0; i < packets; i++) {
      playout.read(packet, 0, packet.length);
      line.writeBytes(packet);
    }
  }

  private static double largestStep(ByteArrayOutputStream line) throws IOException {
    double[] samples = Audio.decode(Audio.stream(line.toByteArray(), Audio.s16(8000, 1)));
    double largest = 0;
    for (int i = 1; i < samples.length; i++) {
      largest = Math.max(largest, Math.abs(samples[i] - samples[i - 1]));
    }
    return largest;
  }

  /** The lowest tone has no zero within the reserve, and so needs the fades. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 50, 200, 440})
  void neitherAStallNorAClearClicks(double hertz) throws IOException {
    double[] tone = new double[120_000];
    Arrays.setAll(tone, i -> 0.5 * Math.sin(2 * Math.PI * hertz * i / 24_000));
    byte[] bytes = Audio.s16Bytes(tone);
    Random random = new Random(1);
    Playout playout = Playout.create(MODEL, LINEAR);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int at = 0, count; at < bytes.length - 20_000; at += count) {
      count = 1 + random.nextInt(4000);
      playout.write(bytes, at, count);
      play(playout, random.nextInt(7), line);
    }
    play(playout, 300, line);
    assertThat(playout.queuedSeconds()).isLessThanOrEqualTo(0.01);
    playout.clear();
    playout.write(bytes, 0, 20_000);
    play(playout, 4, line);
    playout.clear();
    play(playout, 2, line);
    assertThat(largestStep(line)).isLessThan(0.5 * 2 * Math.PI * hertz / 8000 + 0.03);
    assertThat(Arrays.copyOfRange(line.toByteArray(), line.size() - 480, line.size()))
        .containsOnly(0);
  }

  @Test
  void aWriterInStepWithTheLineLeavesNoGap() throws Exception {
    byte[] speech = speech();
    Playout playout = Playout.create(MODEL, LINE);
    for (int at = 0; at + 960 <= speech.length; at += 960) {
      playout.write(speech, at, 960);
      assertThat(audio(playout, 160, false).length).isGreaterThanOrEqualTo(at == 0 ? 0 : 160);
    }
  }

  @ParameterizedTest
  @CsvSource({"ALAW, 8, d5d5", "UNSIGNED, 8, 8080", "UNSIGNED, 16, 0080", "SIGNED, 16, 0000"})
  void silenceIsTheEncodingsOwn(Encoding encoding, int bits, String bytes) {
    byte[] packet = {1, 1};
    assertThat(Playout.create(MODEL, PcmFormat.of(8000, 1, encoding, bits)).read(packet, 0, 2))
        .isZero();
    assertThat(packet).asHexString().isEqualToIgnoringCase(bytes);
  }

  @Test
  void refusesPastItsLimitAndLosesNothing() {
    Playout playout = Playout.create(LINE, LINE);
    byte[] minute = new byte[480_000];
    for (int i = 0; i < 10; i++) {
      playout.write(minute, 0, minute.length);
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> playout.write(minute, 0, 8000))
        .withMessageContaining("the limit is 600");
    playout.read(minute, 0, 8000);
    playout.write(minute, 0, 8000);
    assertThat(playout.queuedSeconds()).isEqualTo(600);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Playout.create(LINE, LINEAR).read(minute, 0, 3))
        .withMessageContaining("whole frames");
  }

  @Test
  void aReadAllocatesNothing() throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] speech = speech();
    byte[] packet = new byte[160];
    long least = Long.MAX_VALUE;
    // The quietest round: loading and compiling classes allocates on this thread too.
    for (int round = 0; round < 5; round++) {
      Playout playout = Playout.create(MODEL, LINE);
      long allocated = 0;
      for (int burst = 0; burst < 4; burst++) {
        playout.write(speech, 0, speech.length);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 50 + 40 * burst; i++) {
          playout.read(packet, 0, packet.length);
        }
        allocated += threads.getCurrentThreadAllocatedBytes() - before;
        playout.clear();
      }
      least = Math.min(least, allocated);
    }
    assertThat(least).isZero();
  }

  @Test
  void bestDoesNotWaitForALongBlock() {
    Playout playout =
        Playout.create(MODEL, LINE, ResamplerOptions.defaults().withQuality(Quality.BEST));
    playout.write(new byte[48_000], 0, 48_000);
    assertThat(playout.queuedSeconds()).isGreaterThan(0.5);
  }
}
