package io.primerate.internal.files.flac;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.PcmFormat;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sound files in both directions, against flac, ffmpeg and a naive encoder. */
class FlacCodecTest {
  private static final int[] RATES = {44_100, 48_000, 11_025, 352_800, 100_001, 1_048_575};

  @TempDir Path folder;

  static IntStream widths() {
    return IntStream.rangeClosed(4, 32);
  }

  private static void assertDecodes(byte[] flac, Clip clip) throws IOException {
    Clip.Decoded decoded = Clip.decode(flac);
    assertThat(Arrays.mismatch(decoded.pcm(), clip.pcm())).isEqualTo(-1);
    assertThat(decoded.warnings()).isEmpty();
  }

  /** The program checks its samples against the header's MD5, which is checked here. */
  private void assertFlacAgrees(byte[] flac, Clip clip) throws IOException {
    assertThat(Arrays.copyOfRange(flac, 26, 42)).isEqualTo(clip.md5());
    Programs.require("flac");
    Programs.run(split("flac -s -t -w"), Files.write(folder.resolve("a.flac"), flac)).succeeded();
  }

  @ParameterizedTest
  @MethodSource("widths")
  void whatWeWriteIsExact(int bits) throws IOException {
    Random random = new Random(bits);
    for (int length : new int[] {1 + random.nextInt(20), 4096 + random.nextInt(20), 40_000}) {
      int channels = length == 40_000 ? 2 : 1 + random.nextInt(8);
      Clip clip = Clip.random(random, RATES[bits % RATES.length], bits, channels, length);
      byte[] flac = clip.flac();
      assertDecodes(flac, clip);
      assertFlacAgrees(flac, clip);
    }
  }

  @ParameterizedTest
  @MethodSource("widths")
  void allThatTheFormatAllowsIsRead(int bits) throws IOException {
    Random random = new Random(bits);
    for (int channels : new int[] {2, 1 + bits % 8}) {
      int largestBlock = bits % 14 == 4 ? 65_535 : channels == 2 ? 700 : 40;
      Clip clip = Clip.random(random, 32_000, bits, channels, 16 * Math.min(4500, largestBlock));
      byte[] flac = NaiveEncoder.encode(random, clip, largestBlock);
      assertDecodes(flac, clip);
      assertFlacAgrees(flac, clip);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, -0",
    "16, 2, -8",
    "16, 2, -b 192",
    "16, 1, -b 16",
    "16, 3, --lax -b 65535 -l 32 -r 15",
    "24, 8, -5 -b 4608",
    "32, 2, -8",
    "32, 2, -l 0 -m"
  })
  void whatFlacWritesIsRead(int bits, int channels, String flags) throws IOException {
    Programs.require("flac");
    Clip clip = Clip.random(new Random(bits), 96_000, bits, channels, 70_001);
    String raw = "--force-raw-format --endian=little --sign=signed --sample-rate=96000";
    String command = "flac -s %s --bps=%d --channels=%d %s".formatted(raw, bits, channels, flags);
    Programs.run(split(command), Files.write(folder.resolve("a.raw"), clip.pcm())).succeeded();
    assertDecodes(Files.readAllBytes(folder.resolve("a.flac")), clip);
  }

  @ParameterizedTest
  @CsvSource({"16, 2, 5", "24, 2, 12", "24, 6, 0"})
  void ffmpegAgreesBothWays(int bits, int channels, int level) throws IOException {
    Programs.require("ffmpeg");
    Clip clip = Clip.random(new Random(level), 44_100, bits, channels, 60_000);
    List<Object> ffmpeg =
        List.of("ffmpeg", "-v", "error", "-i", Files.write(folder.resolve("a.flac"), clip.flac()));
    assertThat(Programs.run(ffmpeg, split("-f s32le -")).succeeded().output())
        .isEqualTo(clip.bytes(4, 32 - bits));
    assertDecodes(
        Programs.run(ffmpeg, split("-f flac -compression_level " + level + " -")).output(), clip);
  }

  @Test
  void speechIsAsSmallAsFfmpegMakesIt() throws IOException {
    Programs.require("ffmpeg");
    Path speech = Path.of("examples/speech.wav");
    Path ours = folder.resolve("a.flac");
    FileConverter.to(Target.likeInput()).convert(speech, ours);
    byte[] theirs =
        Programs.run(split("ffmpeg -i"), speech, split("-metadata_header_padding 0 -f flac -"))
            .succeeded()
            .output();
    assertThat(Files.size(ours)).isLessThan(theirs.length * 102L / 100);
  }

  @ParameterizedTest
  @CsvSource({"SIGNED, 32", "FLOAT, 24"})
  void integersKeepTheirWidthAndFloatsGet24Bits(PcmFormat.Encoding encoding, int bits)
      throws IOException {
    Output output = Output.inMemory();
    FileConverter.to(Target.likeInput().withType(FileType.FLAC))
        .convert(Input.of(new byte[400]).asRaw(PcmFormat.of(8000, 1, encoding, 32)), output);
    assertThat(FileInfo.of(Input.of(output.bytes())).bits()).isEqualTo(bits);
  }

  @Test
  void numbersOfEveryLengthSurviveInAHeader() throws IOException, BadFrame {
    for (int width = 0; width <= 36; width++) {
      FrameHeader header =
          new FrameHeader(true, (1L << width) - 1, 100, 8000, 2, Stereo.MID_SIDE, 16);
      BitWriter out = new BitWriter(32);
      header.write(out);
      BitReader in = new BitReader(new ByteSource(out.endFrame().array()));
      assertThat(FrameHeader.read(in, new StreamInfo(8000, 2, 16, 0))).isEqualTo(header);
    }
  }

  @Test
  void aLivePipeIsNotReadBeyondTheFrameThatIsAskedFor() throws IOException {
    Clip clip = Clip.random(new Random(1), 8000, 16, 2, 9000);
    InputStream stalled =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("this would wait");
          }
        };
    InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(clip.flac()), stalled);
    byte[] read = new byte[clip.pcm().length];
    Clip.open(new ByteSource(pipe), new HashSet<>()).readNBytes(read, 0, read.length);
    assertThat(read).isEqualTo(clip.pcm());
  }
}
