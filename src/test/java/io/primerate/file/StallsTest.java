package io.primerate.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams and channels that move no bytes, for a while or for good. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StallsTest {
  private static final FileConverter COPY =
      FileConverter.to(Target.likeInput().withType(FileType.RAW));
  private static final PcmFormat MONO = PcmFormat.of(8000, 1, PcmFormat.Encoding.SIGNED, 16);

  @TempDir Path folder;
  private final byte[] samples = noise(20_000);
  private final AtomicInteger calls = new AtomicInteger();

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  /** The samples, and then reads of 0 for good. */
  private InputStream stalling() {
    return new ByteArrayInputStream(samples) {
      @Override
      public synchronized int read(byte[] bytes, int offset, int length) {
        calls.incrementAndGet();
        return Math.max(0, super.read(bytes, offset, length));
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"1, 16, 99999", "1, 24, 99999", "2, 24, 99999", "6, 24, 7", "63, 24, 99999"})
  void anAudioInputStreamIsRawInput(int channels, int bits, int longestRead) throws IOException {
    byte[] bytes = noise(30_001 * channels * bits / 8);
    for (FileConverter converter : List.of(COPY, COPY.withGuard())) {
      InputStream pieces =
          new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] to, int offset, int length) {
              return super.read(to, offset, Math.min(length, longestRead));
            }
          };
      AudioFormat format = new AudioFormat(8000, bits, channels, true, false);
      Input input =
          Input.of(new AudioInputStream(pieces, format, 30_001))
              .asRaw(PcmFormat.of(8000, channels, PcmFormat.Encoding.SIGNED, bits));
      Output output = Output.inMemory();
      assertThat(converter.convert(input, output).warnings()).isEmpty();
      assertThat(output.bytes()).isEqualTo(bytes);
    }
  }

  @Test
  void stalledStreamIsAnErrorAndIsNotSpunOn() {
    Input input = Input.of(stalling()).asRaw(MONO);
    assertThatThrownBy(() -> COPY.withGuard().convert(input, Output.inMemory()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("reads of 0 bytes");
    assertThat(calls).hasValueLessThan(10_000);
  }

  @Test
  void recordingEndsWhenItsLineStops() throws IOException {
    AudioFormat format = new AudioFormat(8000, 16, 1, true, false);
    InputStream line = new AudioInputStream(stalling(), format, AudioSystem.NOT_SPECIFIED);
    Output output = Output.inMemory();
    COPY.convert(Input.of(line).asRaw(MONO), output);
    assertThat(output.bytes()).isEqualTo(samples);
    assertThat(calls).hasValueLessThan(10_000);
  }

  @Test
  void anInterruptEndsTheWait() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> COPY.convert(Input.of(stalling()).asRaw(MONO), Output.inMemory()))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void stalledChannelIsAnErrorEitherWay() throws IOException {
    try (HookedChannel channel =
        new HookedChannel(Files.write(folder.resolve("file"), samples), file -> 0)) {
      assertThatThrownBy(() -> FileInfo.of(Input.of(channel)))
          .hasMessageContaining("reads of 0 bytes");
      assertThatThrownBy(() -> COPY.convert(Input.of(samples).asRaw(MONO), Output.of(channel)))
          .isInstanceOf(ConversionException.class)
          .hasMessageContaining("took no bytes");
    }
  }

  @Test
  void writesOfNothingAreWaitedOut() throws IOException {
    Path path = Files.createFile(folder.resolve("file"));
    try (HookedChannel channel =
        new HookedChannel(path, file -> calls.incrementAndGet() % 1100 == 0 ? 9999 : 0)) {
      COPY.convert(Input.of(samples).asRaw(MONO), Output.of(channel));
    }
    assertThat(path).hasBinaryContent(samples);
  }

  @Test
  void printStreamCannotHideItsFailure() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Output output = Output.of(new PrintStream(closed, false, StandardCharsets.UTF_8));
    assertThatThrownBy(() -> COPY.convert(Input.of(samples).asRaw(MONO), output))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("PrintStream");
  }
}
