package io.primerate.file;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.PcmFormat;
import io.primerate.testing.Programs;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs of every type that fail, stutter, shrink or grow as they are read. */
@ParameterizedClass
@ValueSource(
    strings = {
      "-f wav",
      "-f wav -seekable 0",
      "-f wav -rf64 always",
      "-f wav -c:a adpcm_ima_wav",
      "-f aiff",
      "-f au",
      "-f s16le",
      "-f flac",
      "-f flac -seekable 0",
      "-f ogg -c:a flac",
      "-f mp3 -b:a 320k",
      "-f mp3 -b:a 320k -write_xing 0",
      "-f ogg -c:a libvorbis -q:a 10",
      "-f ogg -c:a libopus -b:a 400k"
    })
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnreliableInputsIT {
  private static final FileConverter PLAIN =
      FileConverter.to(Target.likeInput().withType(FileType.RAW));
  private static final List<FileConverter> CONVERTERS = List.of(PLAIN, PLAIN.withGuard());

  @Parameter String flags;
  @TempDir Path folder;
  private Path file;
  private byte[] whole;

  @BeforeEach
  void encode() throws IOException {
    Programs.require("ffmpeg");
    file = folder.resolve("noise");
    String noise = "ffmpeg -v error -f lavfi -i anoisesrc=d=4:a=0.2:seed=1 -ac 2 ";
    Programs.run(split(noise + flags), file).succeeded();
    whole = Files.readAllBytes(file);
  }

  private Input described(Input input) {
    return flags.contains("s16le")
        ? input.asRaw(PcmFormat.of(48_000, 2, PcmFormat.Encoding.SIGNED, 16))
        : input;
  }

  private Input input(HookedChannel channel, boolean asStream) {
    return described(asStream ? Input.of(Channels.newInputStream(channel)) : Input.of(channel));
  }

  @Test
  void theCallersFailureReachesTheCaller() throws IOException {
    List<Throwable> failures =
        List.of(
            new EOFException(),
            new IOException(),
            new IllegalArgumentException(),
            new IndexOutOfBoundsException(),
            new AssertionError());
    for (Throwable failure : failures) {
      for (int at : new int[] {0, 5, 43, 5000, whole.length / 2, whole.length - 1}) {
        for (int way = 0; way < 3; way++) {
          FileConverter converter = CONVERTERS.get(way / 2);
          try (HookedChannel channel = new HookedChannel(file, failingOnce(at, failure))) {
            Input input = input(channel, way > 0);
            Path output = folder.resolve("out.raw");
            assertThatThrownBy(() -> converter.convert(input, Output.of(output)), "byte %d", at)
                .isSameAs(failure);
            assertThat(output).doesNotExist();
          }
        }
      }
    }
  }

  private static HookedChannel.Hook failingOnce(int at, Throwable failure) {
    AtomicBoolean failed = new AtomicBoolean();
    return channel -> {
      if (channel.position() < at || failed.getAndSet(true)) {
        return channel.position() < at ? at - channel.position() : Long.MAX_VALUE;
      } else if (failure instanceof IOException checked) {
        throw checked;
      } else if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    };
  }

  @Test
  void readsOfNothingChangeNothing() throws IOException {
    Output expected = Output.inMemory();
    PLAIN.convert(described(Input.of(whole)), expected);
    for (boolean asStream : List.of(false, true)) {
      AtomicInteger calls = new AtomicInteger();
      try (HookedChannel channel =
          new HookedChannel(file, unused -> calls.incrementAndGet() % 20 == 0 ? 777 : 0)) {
        Output output = Output.inMemory();
        assertThat(PLAIN.convert(input(channel, asStream), output).warnings())
            .noneMatch(warning -> warning.contains("truncated"));
        assertThat(output.bytes()).isEqualTo(expected.bytes());
      }
    }
  }

  @Test
  void shrinkingInAnyPassGivesWarning() throws IOException {
    for (int pass = 0; pass < 3; pass++) {
      Files.write(file, whole);
      Input input = whenPast(pass == 2 ? 0.5 : 0, open -> open.truncate(whole.length * 3L / 4));
      Conversion done = CONVERTERS.get(Math.min(1, pass)).convert(input, Output.inMemory());
      assertThat(done.frames()).isBetween(90_000L, 160_000L);
      assertThat(done.warnings()).anyMatch(warning -> warning.contains("shrank"));
    }
  }

  @Test
  void growingGivesWarningAndWhatWasThereAtFirst() throws IOException {
    for (FileConverter converter : CONVERTERS) {
      Files.write(file, whole);
      Output expected = Output.inMemory();
      assertThat(converter.convert(described(Input.of(file)), expected).warnings())
          .noneMatch(warning -> warning.contains("as it was read"));
      Input input = whenPast(0, open -> Files.write(file, whole, StandardOpenOption.APPEND));
      Output output = Output.inMemory();
      assertThat(converter.convert(input, output).warnings())
          .anyMatch(warning -> warning.contains("grew"));
      assertThat(output.bytes()).isEqualTo(expected.bytes());
    }
  }

  private interface Change {
    void make(FileChannel open) throws IOException;
  }

  /** The file, which is changed once as the progress passes a mark. */
  private Input whenPast(double mark, Change change) {
    AtomicBoolean changed = new AtomicBoolean();
    return described(Input.of(file))
        .withProgress(
            done -> {
              if (done > mark && !changed.getAndSet(true)) {
                try (FileChannel open = FileChannel.open(file, StandardOpenOption.WRITE)) {
                  change.make(open);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }
            });
  }
}
