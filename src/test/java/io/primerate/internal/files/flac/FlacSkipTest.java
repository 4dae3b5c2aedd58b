package io.primerate.internal.files.flac;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipping gives the same samples as reading, and does not read a file up to there. */
class FlacSkipTest {
  private static final Clip CLIP = Clip.random(new Random(5), 8000, 24, 1, 400_000);

  private static void assertSkipsAsItReads(byte[] flac) throws IOException {
    byte[] all = Clip.decode(flac).pcm();
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      ByteSource source =
          round == 0 ? new ByteSource(new ByteArrayInputStream(flac)) : new ByteSource(flac);
      InputStream samples = Clip.open(source, new HashSet<>());
      for (int at = 0; at < all.length; ) {
        int count = random.nextInt(random.nextInt(4) == 0 ? 50 : all.length);
        int skipped = Math.min(count, all.length - at);
        assertThat(samples.skip(count)).isEqualTo(skipped);
        at += skipped;
        byte[] next = samples.readNBytes(random.nextInt(3) * 100);
        assertThat(next).isEqualTo(Arrays.copyOfRange(all, at, at + next.length));
        at += next.length;
      }
      assertThat(samples.read()).isEqualTo(-1);
      assertThat(samples.skip(1)).isZero();
    }
    assertThat(Clip.open(new ByteSource(flac), new HashSet<>()).skip(Long.MAX_VALUE))
        .isEqualTo(all.length);
  }

  @Test
  void inFixedAndVariableBlocks() throws IOException {
    assertSkipsAsItReads(CLIP.flac());
    assertSkipsAsItReads(FlacDamageTest.asPiped(CLIP.flac()));
    assertSkipsAsItReads(NaiveEncoder.encode(new Random(1), CLIP, 900));
  }

  @Test
  void inDamagedAndCutFiles() throws IOException {
    byte[] flac = CLIP.flac();
    Arrays.fill(flac, 100, 110, (byte) 0x55);
    Arrays.fill(flac, flac.length / 3, flac.length / 2, (byte) 0);
    assertSkipsAsItReads(flac);
    assertSkipsAsItReads(Arrays.copyOf(flac, flac.length * 3 / 4));
  }

  @Test
  void inFilesThatWereJoined() throws IOException {
    byte[] whole = CLIP.flac();
    byte[] brief = Clip.random(new Random(6), 8000, 24, 1, 9000).flac();
    assertSkipsAsItReads(FlacDamageTest.join(whole, whole));
    assertSkipsAsItReads(FlacDamageTest.join(brief, whole));
    assertSkipsAsItReads(FlacDamageTest.join(FlacDamageTest.asPiped(brief), whole));
    assertSkipsAsItReads(FlacDamageTest.join(whole, brief));
  }

  /** Had the frames on the way been decoded, their damage would have been noticed. */
  @ParameterizedTest
  @ValueSource(strings = {"--no-seektable", "--seekpoint=1s"})
  void farIntoAFileTheFramesOnTheWayAreNotDecoded(String flag, @TempDir Path folder)
      throws IOException {
    Programs.require("flac");
    Path ours = Files.write(folder.resolve("a.flac"), CLIP.flac());
    Path file = folder.resolve("b.flac");
    Programs.run(split("flac -s -b 1152 " + flag), ours, "-o", file).succeeded();
    byte[] flac = Files.readAllBytes(file);
    flac[flac.length / 3] ^= 1;
    Set<String> warnings = new HashSet<>();
    try (SeekableByteChannel channel = Files.newByteChannel(Files.write(file, flac))) {
      InputStream samples = Clip.open(new ByteSource(channel), warnings);
      assertThat(samples.skip(1_000_001)).isEqualTo(1_000_001);
      assertThat(samples.readAllBytes())
          .isEqualTo(Arrays.copyOfRange(CLIP.pcm(), 1_000_001, 1_200_000));
    }
    assertThat(warnings).isEmpty();
  }
}
