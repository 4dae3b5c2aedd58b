package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.primerate.file.ConversionException;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.FloatReader;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.testing.Programs;
import io.primerate.testing.Programs.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types that are not built in, through the real ffmpeg. */
class FfmpegTest {
  private static final FileConverter ALLOWED =
      FileConverter.to(Target.likeInput().withType(FileType.RAW).withBits(64)).withFfmpeg(true);

  @TempDir Path folder;

  @BeforeEach
  void needsFfmpeg() {
    Programs.require("ffmpeg");
  }

  private Path encode(String name, String flags) {
    Path file = folder.resolve(name);
    Programs.run(split("ffmpeg -f lavfi -i anoisesrc=d=2:r=32000:a=0.4:seed=1 " + flags), file)
        .succeeded();
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "-i pipe:0 $(x).m4a, -ac 2, 0",
    "fragments.mp4, -movflags frag_keyframe+empty_moov, 0",
    "a.m4a, -c:a alac -sample_fmt s32p, 24",
    "a.wav, -c:a adpcm_ms, 0",
    "a.aiff, -c:a adpcm_ima_qt, 0",
    "a.caf, -c:a pcm_s32be -ac 6, 32",
    "a.w64, -c:a pcm_f64le, 64"
  })
  void everyKindOfInputGivesFfmpegsOwnSamples(String name, String flags, int bits)
      throws IOException {
    Path file = encode(name, flags);
    byte[] expected =
        Programs.run(split("ffmpeg -i"), file, split("-f f64le -")).succeeded().output();
    byte[] bytes = Files.readAllBytes(file);
    for (Input input : List.of(Input.of(file), Input.of(new ByteArrayInputStream(bytes)))) {
      Output output = Output.inMemory();
      assertThat(ALLOWED.convert(input, output).warnings()).allMatch(w -> w.contains("RAW"));
      assertThat(Arrays.mismatch(output.bytes(), expected)).isEqualTo(-1);
    }
    assertThat(ALLOWED.describe(Input.of(bytes)))
        .extracting(FileInfo::rate, FileInfo::bits)
        .containsExactly(32_000.0, bits);
    assertThatThrownBy(() -> FileInfo.of(Input.of(file))).hasMessageContaining("ffmpeg would read");
  }

  @Test
  void aFolderIsTakenAndFfmpegIsNamedOnce(@TempDir Path out) throws IOException {
    Path memo = encode("a.m4a", "-metadata title=Memo");
    Files.copy(memo, folder.resolve("b.M4A"));
    encode("c.wav", "-ac 1");
    assertThat(Cli.run("convert", folder, out, "--no-ffmpeg").succeeded().errors())
        .contains("a.m4a: warning: skipped", "ffmpeg would read it");
    assertThat(Cli.run("convert", folder, out, "--force", "--guard").succeeded().errors())
        .hasLineCount(1)
        .contains("--no-ffmpeg");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.wav", "b.wav", "c.wav");
    assertThat(Cli.run("info", memo).succeeded().text()).contains("aac", "TITLE=Memo");
  }

  @Test
  void damageIsAnErrorOrAWarning() throws IOException {
    byte[] indexLast = Files.readAllBytes(encode("a.m4a", "-ac 1"));
    Result failed = Cli.pipe(Arrays.copyOf(indexLast, 9000), false, "convert", "-", "-");
    assertThat(failed.exitCode()).isOne();
    assertThat(failed.errors()).contains("moov atom not found");

    byte[] indexFirst = Files.readAllBytes(encode("b.m4a", "-movflags faststart"));
    assertThat(Cli.pipe(Arrays.copyOf(indexFirst, 9000), false, "convert", "-", "-").errors())
        .contains("warning: audio may be missing", "of 2.00 seconds");
  }

  @ParameterizedTest
  @CsvSource({"-ar 48000", "-ac 2"})
  void aChangeInMidFileIsAWarningAndKeepsTheLevel(String change) throws IOException {
    Path joined = encode("a.aac", "-af lowpass=1000");
    byte[] second = Files.readAllBytes(encode("b.aac", "-af lowpass=1000 " + change));
    Files.write(joined, second, StandardOpenOption.APPEND);
    try (FloatReader reader = ALLOWED.open(Input.of(joined))) {
      float[] samples = reader.readAll();
      assertThat(samples.length / 32_000.0).isBetween(4.0, 4.15);
      // ffmpeg made the stereo part by spreading mono at -3 dB, and the mean keeps that.
      assertThat(power(samples, 70_000) / power(samples, 4000))
          .isCloseTo(change.equals("-ac 2") ? 0.5 : 1, within(0.1));
      assertThat(reader.warnings()).singleElement().asString().contains("change in mid-file");
    }
  }

  private static double power(float[] samples, int from) {
    return IntStream.range(from, from + 56_000).mapToDouble(i -> samples[i] * samples[i]).sum();
  }

  @ParameterizedTest
  @CsvSource({"a.spx, Speex", "a.3gp, 3GP"})
  void withoutFfmpegTheErrorNamesTheType(String name, String type) {
    Path file = encode(name, name.endsWith("spx") ? "-c:a libspeex" : "-c:a aac");
    assertThatThrownBy(() -> FileInfo.of(Input.of(file)))
        .hasMessageContainingAll("it is " + type, "ffmpeg would read it");
  }

  @Test
  void aLimitAlsoEndsTheCopyOfAnEndlessPipe() throws IOException {
    InputStream zeros =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) 0);
            return length;
          }
        };
    InputStream start = new ByteArrayInputStream(Files.readAllBytes(encode("a.m4a", "-ac 1")));
    Input endless = Input.of(new SequenceInputStream(start, zeros));
    assertThatThrownBy(() -> ALLOWED.withMaxBytes(1000).describe(endless))
        .hasMessageContaining("1024 MiB")
        .isInstanceOfSatisfying(
            ConversionException.class,
            refusal -> assertThat(refusal.reason()).isEqualTo(ConversionException.Reason.LIMIT));
  }

  @Test
  void aSecondTrackIsAWarningAndNoTrackIsAnError() throws IOException {
    assertThat(ALLOWED.describe(Input.of(encode("two.m4a", "-map 0 -map 0"))).warnings())
        .containsExactly("it holds another audio track too, which was left out");
    Path silent = encode("none.mp4", "-f lavfi -i testsrc=d=1:s=32x32 -an -c:v mpeg4");
    assertThatThrownBy(() -> ALLOWED.describe(Input.of(silent)))
        .hasMessageEndingWith(": it has no audio stream");
  }

  @Test
  void anEndlessPipeOfNoAudioIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }
        };
    assertThatThrownBy(() -> ALLOWED.convert(Input.of(endless), Output.inMemory()))
        .hasMessageContaining("not WAV");
  }

  @Test
  void aConversionThatIsGivenUpLeavesNoProcess() {
    Input given =
        Input.of(encode("a.caf", "-ac 8"))
            .withProgress(
                done -> {
                  throw new CancellationException();
                });
    assertThatThrownBy(() -> ALLOWED.convert(given, Output.inMemory()))
        .isInstanceOf(CancellationException.class);
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("file:input"));
  }

  @Test
  void aMovieThatRefersToAnotherFileGivesNoneOfIt() throws IOException {
    Path secret = encode("secret.mov", "-c:a pcm_s16le");
    byte[] movie = Files.readAllBytes(secret);
    int table = new String(movie, StandardCharsets.ISO_8859_1).lastIndexOf("dref");
    // An alias record, whose fixed fields are followed by the absolute path.
    byte[] path = secret.toString().getBytes(StandardCharsets.UTF_8);
    ByteBuffer alias = ByteBuffer.allocate(172 + path.length / 2 * 2);
    alias.putInt(alias.capacity()).put("alis".getBytes(StandardCharsets.US_ASCII));
    alias.putShort(142, (short) 1).putShort(144, (short) 1).position(162);
    alias.putShort((short) 2).putShort((short) path.length).put(path);
    alias.putInt(alias.capacity() - 4, -1);
    int entry = table + 12;
    int ownEntryBytes = 12;
    ByteBuffer referring = ByteBuffer.allocate(movie.length + alias.capacity() - ownEntryBytes);
    referring.put(movie, 0, entry).put(alias.array());
    referring.put(movie, entry + ownEntryBytes, movie.length - entry - ownEntryBytes);
    for (String box : List.of("moov", "trak", "mdia", "minf", "dinf", "dref")) {
      int size = new String(movie, StandardCharsets.ISO_8859_1).lastIndexOf(box) - 4;
      referring.putInt(size, referring.getInt(size) + alias.capacity() - ownEntryBytes);
    }
    Path file = Files.write(folder.resolve("a.mov"), referring.array());
    assertThat(Programs.run(split("ffmpeg -i"), file).errors()).contains("external track");

    Result result = Cli.run("convert", file, folder.resolve("a.wav"));
    assertThat(result.exitCode()).isOne();
    assertThat(folder.resolve("a.wav")).doesNotExist();
  }

  @Test
  void aPlaylistOpensNothing() throws IOException {
    Path secret = encode("secret.aac", "-ac 1");
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
      server.configureBlocking(false);
      String address = "http://127.0.0.1:" + server.socket().getLocalPort() + "/a.aac";
      for (String target : List.of(address, secret.toString(), "secret.aac")) {
        for (String list :
            List.of(
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n%s\n#EXT-X-ENDLIST\n",
                "ffconcat version 1.0\nfile '%s'\n",
                "<?xml version='1.0'?><MPD profiles='urn:mpeg:dash:profile:isoff-on-demand:2011'>"
                    + "<Period><AdaptationSet contentType='audio'><Representation id='1'>"
                    + "<BaseURL>%s</BaseURL></Representation></AdaptationSet></Period></MPD>")) {
          for (String name : List.of("a.m3u8", "a.mpd", "a.m4a", "a.wav")) {
            Path file = Files.writeString(folder.resolve(name), list.formatted(target));
            Result result = Cli.run("convert", file, "-");
            assertThat(result.exitCode()).isOne();
            assertThat(result.errors()).contains("playlist");
            assertThat(result.output()).isEmpty();
          }
        }
      }
      assertThat(server.accept()).isNull();
    }
  }
}
