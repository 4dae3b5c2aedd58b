package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static io.primerate.testing.Audio.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertedStreamTest {
  private static final int FRAMES = 20_001;
  private static final AudioFormat SOURCE = s16(48_000, 2);
  private static final AudioFormat TARGET = s16(16_000, 2);
  private static final byte[] NOISE = Audio.s16Bytes(Signals.noise(1, 2 * FRAMES));

  private static byte[] whole(AudioFormat target) throws IOException {
    return Primerate.convert(target, stream(NOISE, SOURCE)).readAllBytes();
  }

  private static ConvertedStream open(InputStream source, long declared) {
    return Primerate.convert(TARGET, new AudioInputStream(source, SOURCE, declared));
  }

  /** A socket, as far as a reader can tell. Reading more than has arrived would block. */
  private static final class Live extends FilterInputStream {
    private int arrived;
    private int taken;
    private boolean closed;

    Live(int arrived) {
      super(new ByteArrayInputStream(NOISE));
      this.arrived = arrived;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      assertThat(available()).as("bytes that have arrived").isPositive();
      int count = in.read(bytes, offset, Math.min(length, available()));
      taken += count;
      return count;
    }

    @Override
    public int available() {
      return arrived - taken;
    }

    @Override
    public boolean markSupported() {
      return false;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "16000, 2, ''",
    "44100, 1, dither=shaped",
    "96000, 3, dither=tpdf",
    "8000, 2, quality=best"
  })
  void bytesDoNotDependOnHowTheSourceDeliversOrFails(float rate, int channels, String options)
      throws IOException {
    Random random = new Random(1);
    int[] thrown = {0};
    // As decoders do, it overrides read, so nothing rounds what it gives to whole frames.
    AudioInputStream ragged =
        new AudioInputStream(new ByteArrayInputStream(NOISE), SOURCE, -1) {
          private final InputStream bytes = new ByteArrayInputStream(NOISE);

          @Override
          public int read(byte[] to, int offset, int length) throws IOException {
            assertThat(length).isPositive();
            if (random.nextInt(10) == 0) {
              thrown[0]++;
              throw new SocketTimeoutException();
            }
            return bytes.read(
                to, offset, Math.min(length, random.nextInt(random.nextBoolean() ? 5 : 500)));
          }
        };
    AudioFormat target = s16(rate, channels, options);
    AudioInputStream stream = Primerate.convert(target, ragged);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    byte[] buffer = new byte[5000];
    for (int count = 0; count >= 0; ) {
      try {
        count = stream.read(buffer, 1, 6 + random.nextInt(random.nextBoolean() ? 20 : 4000));
        assertThat(count).isNotZero();
        output.write(buffer, 1, Math.max(0, count));
      } catch (SocketTimeoutException e) {
        thrown[0]--;
      }
    }
    assertThat(output.toByteArray()).isEqualTo(whole(target));
    assertThat(thrown[0]).as("exceptions that never reached the caller").isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {FRAMES, -1, Integer.MAX_VALUE, Long.MAX_VALUE})
  void aLoopOnAvailableDrainsAFileWhateverItDeclares(long declared) throws IOException {
    for (int size : new int[] {4, 400, 100_000}) {
      AudioInputStream stream = open(new ByteArrayInputStream(NOISE), declared);
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      while (stream.available() > 0) {
        output.write(stream.readNBytes(Math.min(size, stream.available())));
      }
      assertThat(output.toByteArray()).isEqualTo(whole(TARGET));
      assertThat(stream.read(new byte[4])).isEqualTo(-1);
    }
  }

  @Test
  void declaresItsLength() throws IOException {
    ConvertedStream stream = open(new ByteArrayInputStream(NOISE), 1000);
    assertThat(stream.getFrameLength()).isEqualTo(334);
    assertThat(stream.available()).isEqualTo(4 * 334);
    assertThat(stream.read(new byte[0])).isZero();
    assertThat(stream.readAllBytes()).hasSize(4 * 334);
    assertThat(stream.read(new byte[0])).isEqualTo(-1);
    assertThat(open(new ByteArrayInputStream(NOISE), -1).getFrameLength()).isEqualTo(-1);
  }

  @Test
  void onALiveSourceItNeitherBlocksNorReadsFarAhead() throws IOException {
    Live live = new Live(0);
    AudioInputStream stream = open(live, -1);
    int given = 0;
    for (int packet = 0; packet < 20; packet++) {
      live.arrived += 3840;
      given +=
          packet % 2 == 0
              ? stream.read(new byte[100_000])
              : stream.readNBytes(stream.available()).length;
      assertThat(stream.available()).isZero();
      assertThat(live.taken / 12 - given / 4).isBetween(0, 64);
    }

    Live plenty = new Live(NOISE.length);
    assertThat(open(plenty, FRAMES).read(new byte[4 * 320])).isEqualTo(4 * 320);
    assertThat(plenty.taken / 12 - 320).isBetween(0, 64);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "dither=shaped",
        "quality=best",
        "aliasing=none blocks=long",
        "structure=low-delay"
      })
  void skipMarkAndResetKeepTheBytes(String options) throws IOException {
    AudioFormat target = s16(16_000, 2, options);
    byte[] expected = whole(target);
    InputStream buffered = new BufferedInputStream(new ByteArrayInputStream(NOISE), 16);
    AudioInputStream stream =
        Primerate.convert(target, new AudioInputStream(buffered, SOURCE, FRAMES));
    assertThat(stream.skip(1003)).isEqualTo(1000);
    assertThat(stream.skip(-4)).isZero();
    for (int[] range : new int[][] {{1000, 9000}, {9000, expected.length}}) {
      stream.mark(range[1] - range[0]);
      for (int round = 0; round < 3; round++) {
        stream.reset();
        assertThat(stream.readNBytes(range[1] - range[0]))
            .isEqualTo(Arrays.copyOfRange(expected, range[0], range[1]));
      }
    }
    assertThat(stream.skip(Long.MAX_VALUE)).isZero();
  }

  @Test
  void resetWithoutAMarkRewindsAnArray() throws IOException {
    AudioInputStream stream = open(new ByteArrayInputStream(NOISE), FRAMES);
    byte[] first = stream.readAllBytes();
    stream.reset();
    assertThat(stream.readAllBytes()).isEqualTo(first);
  }

  @Test
  void followsItsSourceInMarkAndClose() throws IOException {
    Live live = new Live(0);
    AudioInputStream stream = open(live, -1);
    assertThat(stream.markSupported()).isFalse();
    assertThatIOException().isThrownBy(stream::reset);
    assertThat(stream.read(new byte[3])).isZero();
    assertThatIOException().isThrownBy(stream::read);
    stream.close();
    assertThat(live.closed).isTrue();
    assertThatIOException()
        .isThrownBy(() -> stream.read(new byte[4]))
        .withMessageContaining("closed");
  }

  @Test
  void aSecondConversionOfALiveSourceDoesNotWaitEither() throws IOException {
    AudioInputStream twice = Primerate.convert(s16(8000, 1), open(new Live(9600), -1));
    assertThat(twice.read(new byte[100_000]) / 2).isBetween(300, 400);
  }

  @Test
  void aSourceThatNeverGivesAnythingCanBeInterrupted() {
    InputStream stalled =
        new FilterInputStream(InputStream.nullInputStream()) {
          @Override
          public int read(byte[] bytes, int offset, int length) {
            return 0;
          }
        };
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> open(stalled, -1).read(new byte[4]))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void packetsOfAnySizeGiveTheStreamsBytes() throws IOException {
    PacketConverter converter = PacketConverter.between(SOURCE, TARGET);
    Random random = new Random(2);
    for (int round = 0; round < 2; round++) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      for (int at = 0, size; at < NOISE.length; at += size) {
        size = Math.min(random.nextInt(3000), NOISE.length - at);
        long promised = converter.outputBytesFor(size);
        byte[] converted = converter.convert(Arrays.copyOfRange(NOISE, at, at + size));
        assertThat(converted).hasSize((int) promised);
        output.write(converted);
      }
      output.write(converter.finish());
      assertThat(output.toByteArray()).isEqualTo(whole(TARGET));
      converter.reset();
    }
  }
}
