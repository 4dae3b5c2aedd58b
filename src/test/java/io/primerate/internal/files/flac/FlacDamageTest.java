package io.primerate.internal.files.flac;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are damaged, cut, empty or made to waste time. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FlacDamageTest {
  private static final int BLOCK_BYTES = 4096 * 4;
  private static final Clip CLIP = Clip.random(new Random(3), 44_100, 16, 2, 10 * 4096);

  /** Where each frame starts, and last where the file ends. */
  private static int[] frameStarts() throws IOException {
    int[] starts = new int[11];
    for (int frames = 0; frames < starts.length; frames++) {
      int length = 4096 * frames;
      long[][] start =
          Arrays.stream(CLIP.channels())
              .map(all -> Arrays.copyOf(all, length))
              .toArray(long[][]::new);
      starts[frames] = new Clip(CLIP.rate(), CLIP.bits(), start).flac().length;
    }
    return starts;
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  /** As it would have been written to a pipe, with no length and no MD5. */
  static byte[] asPiped(byte[] flac) {
    byte[] piped = flac.clone();
    Arrays.fill(piped, 22, 42, (byte) 0);
    return piped;
  }

  private static void assertGives(byte[] flac, byte[] pcm, String warning) throws IOException {
    Clip.Decoded decoded = Clip.decode(flac);
    assertThat(Arrays.mismatch(decoded.pcm(), pcm)).isEqualTo(-1);
    assertThat(decoded.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aLostFrameIsSilenceAndTheOthersKeepTheirTime() throws IOException {
    int[] starts = frameStarts();
    byte[] whole = CLIP.flac();
    for (int frame = 0; frame < 9; frame++) {
      byte[] expected = CLIP.pcm();
      Arrays.fill(expected, frame * BLOCK_BYTES, (frame + 1) * BLOCK_BYTES, (byte) 0);
      for (int at : new int[] {starts[frame], starts[frame] + 8, starts[frame + 1] - 1}) {
        byte[] flac = whole.clone();
        flac[at] ^= 0x10;
        assertGives(flac, expected, "damaged");
      }
      byte[] rest = Arrays.copyOfRange(whole, starts[frame + 1], whole.length);
      int kept = frame == 0 ? 3 : 0;
      assertGives(join(Arrays.copyOf(whole, starts[frame] + kept), rest), expected, "damaged");
    }
  }

  @Test
  void filesThatWereJoinedAreReadAsOne() throws IOException {
    byte[] twice = join(CLIP.pcm(), CLIP.pcm());
    assertGives(join(CLIP.flac(), CLIP.flac()), twice, "joined end to end");
    assertGives(join(asPiped(CLIP.flac()), CLIP.flac()), twice, "joined end to end");
  }

  @Test
  void aCutIsAWarningEvenIfTheLengthIsUnknown() throws IOException {
    byte[] cut = Arrays.copyOf(CLIP.flac(), frameStarts()[7] + 9);
    byte[] expected = Arrays.copyOf(CLIP.pcm(), 7 * BLOCK_BYTES);
    assertGives(cut, expected, "truncated: converted 28672 of 40960");
    assertGives(asPiped(cut), expected, "truncated");
    assertGives(join(asPiped(cut), new byte[5_000_000]), expected, "truncated");
  }

  @Test
  void aTagAfterTheAudioIsNoDamage() throws IOException {
    byte[] tag = Arrays.copyOf("TAGtitle".getBytes(StandardCharsets.US_ASCII), 128);
    assertThat(Clip.decode(join(CLIP.flac(), tag)).warnings()).isEmpty();
    assertThat(Clip.decode(join(asPiped(CLIP.flac()), tag)).warnings()).isEmpty();
  }

  @Test
  void aWrongMd5IsAWarning() throws IOException {
    byte[] flac = CLIP.flac();
    flac[30]++;
    assertGives(flac, CLIP.pcm(), "MD5");
  }

  @Test
  void framesOfAnotherFormatAreRefused() throws IOException {
    byte[] flac = join(CLIP.flac(), Clip.random(new Random(1), 44_100, 16, 5, 99).flac());
    assertThatThrownBy(() -> Clip.decode(flac)).hasMessageContaining("format");
  }

  @Test
  void aHeaderWithoutFramesIsRefused() throws IOException {
    byte[] header = Arrays.copyOf(CLIP.flac(), frameStarts()[0]);
    byte[] onlyMd5 = header.clone();
    Arrays.fill(onlyMd5, 22, 26, (byte) 0);
    byte[] onlyFrameSize = asPiped(header);
    onlyFrameSize[16] = 1;
    byte[] zeros = new byte[5000];
    for (byte[] flac :
        List.of(
            header, onlyMd5, onlyFrameSize, join(header, zeros), join(asPiped(header), zeros))) {
      assertThatThrownBy(() -> FileInfo.of(Input.of(flac))).hasMessageContaining("no frame");
    }
  }

  @Test
  void anEmptyStreamIsRead(@TempDir Path folder) throws IOException {
    Clip empty = new Clip(8000, 16, new long[1][0]);
    ByteArrayOutputStream piped = new ByteArrayOutputStream();
    FileConverter.to(Target.likeInput().withType(FileType.FLAC))
        .convert(Input.of(new byte[0]).asRaw(empty.format()), Output.of(piped));
    Path raw = Files.createFile(folder.resolve("a.raw"));
    List<String> encode =
        split(
            "flac -s --force-raw-format --endian=little --sign=signed --sample-rate=8000 --bps=16 --channels=1");
    Programs.require("flac");
    Programs.run(encode, raw).succeeded();
    for (byte[] flac :
        List.of(
            empty.flac(),
            piped.toByteArray(),
            Files.readAllBytes(folder.resolve("a.flac")),
            Programs.run(encode, "-c", raw).succeeded().output())) {
      Clip.Decoded decoded = Clip.decode(flac);
      assertThat(decoded.pcm()).isEmpty();
      assertThat(decoded.warnings()).isEmpty();
    }
  }

  /** Each false header claims the largest block, of verbatim samples or of constants. */
  @ParameterizedTest
  @ValueSource(bytes = {2, 0})
  void falseHeadersTakeLinearTime(byte subframe) throws IOException {
    byte[] header = {-1, -8, 0x79, 0x78, 0, -1, -2};
    byte[] unit = join(header, new byte[] {(byte) NaiveEncoder.crc(header, 7, 8)}, new byte[24]);
    Arrays.fill(unit, 8, unit.length, subframe);
    byte[] whole = CLIP.flac();
    int cut = frameStarts()[5];
    ByteArrayOutputStream flac = new ByteArrayOutputStream();
    flac.write(whole, 0, cut);
    while (flac.size() < 6_000_000) {
      flac.writeBytes(unit);
    }
    flac.writeBytes(new byte[200_000]);
    flac.write(whole, cut, whole.length - cut);
    assertGives(flac.toByteArray(), CLIP.pcm(), "damaged");
  }

  @Test
  void aFramesNumberCannotAskForEndlessSilence() throws IOException {
    BitWriter out = new BitWriter(32);
    new FrameHeader(false, 1 << 30, 4096, 44_100, 2, Stereo.INDEPENDENT, 16).write(out);
    out.put(0, 48);
    ByteBuffer far = out.endFrame();
    byte[] flac = join(asPiped(CLIP.flac()), Arrays.copyOf(far.array(), far.limit()));
    assertGives(flac, join(CLIP.pcm(), new byte[BLOCK_BYTES]), "damaged");
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "16, 2", "32, 2", "20, 8"})
  void randomDamageGivesAResultOrAClearRefusal(int bits, int channels) {
    Random random = new Random(bits);
    byte[] flac = NaiveEncoder.encode(random, Clip.random(random, 8000, bits, channels, 300), 100);
    assertThat(Fuzzer.run(flac, bits, 300, UnaryOperator.identity())).isBetween(1, 250);
  }
}
