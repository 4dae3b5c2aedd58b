package io.primerate.file;

import static io.primerate.file.Conversions.arrayAndStream;
import static io.primerate.file.Conversions.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.primerate.PcmFormat;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final byte[] SECOND = Conversions.noiseWav(48_000);
  private static final FileConverter SPEECH = FileConverter.to(Target.likeInput().withRate(16_000));
  private static final PcmFormat MONO = PcmFormat.of(16_000, 1, PcmFormat.Encoding.SIGNED, 16);

  @TempDir Path folder;

  private static void assertRefused(ThrowingCallable work, String words) {
    assertThatThrownBy(work)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            ConversionException.class,
            refusal -> assertThat(refusal.reason()).isEqualTo(ConversionException.Reason.LIMIT));
  }

  @Test
  void audioMayReachALimitButNotPassIt() throws IOException {
    for (Input input : arrayAndStream(SECOND)) {
      FileConverter exact = SPEECH.withMaxDuration(Duration.ofSeconds(1)).withMaxBytes(64_000);
      assertThat(exact.withGuard().convert(input, Output.inMemory()).frames()).isEqualTo(16_000);
    }
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    FileConverter shorter = SPEECH.withMaxDuration(Duration.ofMillis(999));
    for (Input input : arrayAndStream(SECOND)) {
      assertRefused(() -> shorter.convert(input, Output.of(written)), "limit of 0.999 s");
    }
    for (Input input : arrayAndStream(SECOND)) {
      assertRefused(() -> SPEECH.withMaxBytes(127_999).open(input), "limit of 127999 bytes");
    }
    assertThat(written.size()).isZero();
    FileConverter part = shorter.withStart(Duration.ofMillis(1));
    assertThat(part.convert(Input.of(SECOND), Output.inMemory()).frames()).isEqualTo(15_984);
  }

  @Test
  void anInputOfUnknownLengthIsRefusedOnceItPassesTheLimit() {
    FileConverter limited = SPEECH.withMaxDuration(Duration.ofSeconds(10));
    for (FileConverter converter : List.of(limited, limited.withGuard())) {
      Conversions.Endless stream = new Conversions.Endless();
      Input input = Input.of(stream).asRaw(MONO);
      assertRefused(() -> converter.convert(input, Output.of(folder.resolve("a.wav"))), "10 s");
      assertThat(stream.taken).isBetween(320_000L, 500_000L);
      assertRefused(() -> converter.open(input).readAll(), "10 s");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void memoryHasADefaultThatAHeaderCanTrigger() throws IOException {
    // Two minutes become 1.5 GB of shorts.
    Input small = Input.of(new byte[120 * 16_000 * 2]).asRaw(MONO);
    Input unread = small.withProgress(done -> fail("the refusal has to come before any work"));
    FileConverter wide = FileConverter.to(Target.likeInput().withRate(96_000).withChannels(64));
    assertRefused(
        () -> wide.withGuard().convert(unread, Output.inMemory()), "too large for memory");
    try (FloatReader reader = wide.open(small)) {
      assertRefused(reader::readAll, "too large for memory");
      assertThat(reader.read(new float[128])).isEqualTo(128);
    }
  }

  /** Puts endless inputs into memory in every way, and prints the reason of each refusal. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] arguments) throws IOException {
      Input endless = Input.of(new Conversions.Endless()).asRaw(MONO);
      FileConverter plain = FileConverter.to(Target.likeInput());
      for (int way = 0; way < 4; way++) {
        try {
          switch (way) {
            case 0 -> bytes(plain, endless);
            case 1 -> bytes(plain.withGuard(), endless);
            case 2 -> bytes(plain.withMaxBytes(Long.MAX_VALUE), endless);
            default -> plain.open(endless).readAll();
          }
        } catch (ConversionException refusal) {
          System.out.println(refusal.reason());
        }
      }
      System.out.println(plain.withDuration(Duration.ofMinutes(3)).open(endless).readAll().length);
    }
  }

  @Test
  void aSmallHeapIsNeverExhausted() {
    String classPath = System.getProperty("java.class.path");
    Programs.Result result =
        Programs.run(
            Programs.JAVA,
            "-Xmx32m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            List.of(classPath),
            SmallHeap.class.getName());
    assertThat(result.succeeded().text().lines())
        .containsExactly("LIMIT", "LIMIT", "LIMIT", "LIMIT", "2880000");
  }

  private static FileConverter deserialise(byte[] bytes) throws Exception {
    return (FileConverter) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private static byte[] serialise(FileConverter converter) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(converter);
    return bytes.toByteArray();
  }

  @Test
  void rangesAndLimitsSurviveSerialisation() throws Exception {
    FileConverter own =
        Conversions.range(SPEECH, 100, 200)
            .withMaxDuration(Duration.ofMillis(300))
            .withMaxBytes(16_000)
            .withFfmpeg(true);
    FileConverter copy = deserialise(serialise(own));
    assertThat(bytes(copy, Input.of(SECOND))).isEqualTo(bytes(own, Input.of(SECOND)));
    assertRefused(() -> bytes(Conversions.range(copy, 0, 260), Input.of(SECOND)), "16000 bytes");
    assertRefused(() -> bytes(Conversions.range(copy, 0, 400), Input.of(SECOND)), "0.3 s");
    assertThat(serialise(copy))
        .isEqualTo(serialise(own))
        .isNotEqualTo(serialise(own.withFfmpeg(false)));
  }

  @Test
  void aConverterThatTheFirstReleaseSerialisedStillWorks() throws Exception {
    FileConverter released =
        deserialise(Files.readAllBytes(Path.of("src/test/resources/released-converter.ser")));
    FileConverter same =
        FileConverter.to(Target.likeInput().withRate(16_000).withType(FileType.AU))
            .withOptions(Audio.options("gain=20"))
            .withGuard()
            .withoutMetadata();
    assertThat(bytes(released, Input.of(SECOND))).isEqualTo(bytes(same, Input.of(SECOND)));
    assertThat(serialise(released)).isEqualTo(serialise(same));
  }
}
