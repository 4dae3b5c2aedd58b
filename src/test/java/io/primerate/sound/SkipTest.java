package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Skipping gives the same bytes as reading, and where it can, reads none of those between. */
@Timeout(value = 10, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SkipTest {
  private static final AudioFormat SOURCE = s16(48_000, 2);
  private static final byte[] NOISE = Audio.s16Bytes(Signals.noise(1, 2 * 150_001));

  private long bytesRead;

  private InputStream counted(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        bytesRead += Math.max(0, count);
        return count;
      }
    };
  }

  private static void assertSkipsLikeReading(AudioInputStream stream, byte[] whole)
      throws IOException {
    int frameSize = stream.getFormat().getFrameSize();
    int frames = whole.length / frameSize;
    int at = 0;
    for (int skipped : new int[] {frames / 2, 10, frames / 5}) {
      assertThat(stream.skip(skipped * frameSize + frameSize - 1)).isEqualTo(skipped * frameSize);
      at += skipped * frameSize;
      assertThat(stream.readNBytes(333 * frameSize))
          .isEqualTo(Arrays.copyOfRange(whole, at, at + 333 * frameSize));
      at += 333 * frameSize;
    }
    assertThat(stream.skip(Long.MAX_VALUE)).isEqualTo(whole.length - at);
    assertThat(stream.read(new byte[frameSize])).isEqualTo(-1);
    assertThat(stream.available()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "16000, ''",
    "44100, dither=tpdf",
    "96000, edges=extend delay=silence",
    "48001, ''",
    "16001, ''",
    "48000, gain=-1",
    "16000, quality=best",
    "16000, aliasing=none blocks=long",
    "88200, quality=best phase=minimum",
    "16000, dither=shaped",
    "16000, structure=low-delay"
  })
  void everyPlanGivesTheSameBytes(float rate, String options) throws IOException {
    AudioFormat target = s16(rate, 1, options);
    byte[] whole = Primerate.convert(target, Audio.stream(NOISE, SOURCE)).readAllBytes();
    ConvertedStream stream = Primerate.convert(target, Audio.stream(NOISE, SOURCE));
    assertThat(stream.getFrameLength()).isEqualTo(whole.length / 2);
    assertSkipsLikeReading(stream, whole);
  }

  @ParameterizedTest
  @EnumSource
  void everySourceGivesTheSameBytes(SourceKind kind) throws Exception {
    byte[] whole = Primerate.convert(s16(16_000, 2), kind.open(NOISE, SOURCE)).readAllBytes();
    assertSkipsLikeReading(Primerate.convert(s16(16_000, 2), kind.open(NOISE, SOURCE)), whole);
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 65536", "false, 0", "false, 65536"})
  void aPipeThatRefusesToSkipLosesNothing(boolean buffered, int available) throws IOException {
    InputStream pipe =
        new FilterInputStream(new ByteArrayInputStream(NOISE)) {
          @Override
          public long skip(long bytes) throws IOException {
            throw new IOException("Illegal seek");
          }

          @Override
          public int available() throws IOException {
            return Math.min(available, in.available());
          }

          @Override
          public boolean markSupported() {
            return false;
          }
        };
    AudioInputStream source =
        new AudioInputStream(
            buffered ? new BufferedInputStream(pipe, 1001) : pipe, SOURCE, NOISE.length / 4);
    byte[] whole = Primerate.convert(s16(16_000, 2), Audio.stream(NOISE, SOURCE)).readAllBytes();
    assertSkipsLikeReading(Primerate.convert(s16(16_000, 2), source), whole);
  }

  /** Times out once, at this byte. Like a socket, it skips by reading. */
  private static InputStream network(byte[] bytes, int failAt) {
    return new InputStream() {
      private int at;
      private boolean failed;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] to, int offset, int length) throws IOException {
        if (at == failAt && !failed) {
          failed = true;
          throw new SocketTimeoutException();
        }
        int count = Math.min(length, (failed ? bytes.length : failAt) - at);
        System.arraycopy(bytes, at, to, offset, count);
        at += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"false, 3000044", "false, 240044", "true, 3000068"})
  void aTimeOutInAWavThatTheJdkHidesLosesNothing(boolean extensible, int failAt) throws Exception {
    AudioFormat floats = new AudioFormat(Encoding.PCM_FLOAT, 48_000, 32, 1, 4, 48_000, false);
    byte[] samples =
        Primerate.convert(
                floats, Audio.stream(Audio.s16Bytes(Signals.noise(2, 999_999)), s16(48_000, 1)))
            .readAllBytes();
    byte[] wav =
        extensible
            ? SourceKind.extensibleWav(samples)
            : SourceKind.wav(samples, floats, samples.length);
    byte[] whole =
        Primerate.convert(
                s16(16_000, 1), AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav)))
            .readAllBytes();
    AudioInputStream stream =
        Primerate.convert(
            s16(16_000, 1),
            AudioSystem.getAudioInputStream(new BufferedInputStream(network(wav, failAt))));
    int timeOuts = 0;
    for (long left = 600_000; left > 0; ) {
      try {
        left -= stream.skip(left);
      } catch (SocketTimeoutException e) {
        timeOuts++;
      }
    }
    assertThat(timeOuts).isOne();
    assertThat(stream.readAllBytes()).isEqualTo(Arrays.copyOfRange(whole, 600_000, whole.length));
  }

  @Test
  void aSourceThatFailsInItsOwnLongSkipIsNotReadFromTheWrongPlace() throws IOException {
    AudioInputStream source =
        new AudioInputStream(network(new byte[4_000_000], 1_000_000), SOURCE, 1_000_000);
    AudioInputStream stream = Primerate.convert(s16(16_000, 1), source);
    stream.skip(600_000);
    assertThatExceptionOfType(SocketTimeoutException.class).isThrownBy(stream::readAllBytes);
    assertThatIOException()
        .isThrownBy(stream::readAllBytes)
        .withMessageContaining("position is lost");
  }

  /** The header says an hour, and the file ends after half of that. */
  @Test
  void aFileIsNotReadAndNotSkippedBeyondItsEnd(@TempDir Path folder) throws IOException {
    File file = folder.resolve("long.raw").toFile();
    try (RandomAccessFile sparse = new RandomAccessFile(file, "rw")) {
      sparse.setLength(1800 * 192_000L);
    }
    try (AudioInputStream stream =
        Primerate.convert(
            s16(16_000, 1),
            new AudioInputStream(counted(new FileInputStream(file)), SOURCE, 3600 * 48_000L))) {
      assertThat(stream.skip(1700 * 32_000L)).isEqualTo(1700 * 32_000L);
      assertThat(stream.skip(1700 * 32_000L)).isEqualTo(100 * 32_000L);
      assertThat(bytesRead).isLessThan(10_000);
    }
  }
}
