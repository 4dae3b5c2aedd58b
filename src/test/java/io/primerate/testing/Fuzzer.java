package io.primerate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.file.Conversion;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Damages files at random, and checks that each gives a result or a clear refusal. */
public final class Fuzzer {
  private static final int[] NASTY = {0, 1, -1, 127, -128};
  private static final List<FileType> TYPES =
      List.of(FileType.WAV, FileType.AIFF, FileType.AU, FileType.RAW);

  private Fuzzer() {}

  /**
   * Returns how many were refused.
   *
   * @param mend what keeps damage from being found too early, such as putting checksums right
   */
  public static int run(byte[] good, long seed, int rounds, UnaryOperator<byte[]> mend) {
    Random random = new Random(seed);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bad = mend.apply(damage(good, random));
      // The rate stays, since a wrong one could honestly ask for 4096 times the work.
      Target target = Target.likeInput().withType(TYPES.get(round % TYPES.size())).withBits(16);
      try {
        Input input =
            random.nextBoolean() ? Input.of(bad) : Input.of(new ByteArrayInputStream(bad));
        Output output = Output.inMemory();
        Conversion done = FileConverter.to(target).convert(input, output);
        if (round % TYPES.size() != TYPES.indexOf(FileType.RAW)) {
          FileInfo written = FileInfo.of(Input.of(output.bytes()));
          assertThat(written.frames()).as("round %d", round).isEqualTo(done.frames());
          assertThat(written.warnings()).as("round %d", round).isEmpty();
        }
      } catch (IOException refusal) {
        assertThat(refusal.getMessage())
            .as("round %d", round)
            .isNotBlank()
            .doesNotContain("Exception", "java.", "out of bounds");
        refused++;
      }
    }
    return refused;
  }

  private static byte[] damage(byte[] good, Random random) {
    byte[] bad =
        Arrays.copyOf(good, random.nextInt(6) == 0 ? 1 + random.nextInt(good.length) : good.length);
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      int at = random.nextInt(random.nextInt(3) == 0 ? Math.min(200, bad.length) : bad.length);
      int end = Math.min(bad.length, at + (random.nextInt(3) == 0 ? 4 : 1));
      Arrays.fill(
          bad,
          at,
          end,
          (byte) (random.nextBoolean() ? random.nextInt() : NASTY[random.nextInt(NASTY.length)]));
    }
    return bad;
  }
}
