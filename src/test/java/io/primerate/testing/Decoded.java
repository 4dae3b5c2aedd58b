package io.primerate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the file API makes of some bytes: interleaved samples, and warnings. */
@SuppressWarnings("ArrayRecordComponent")
public record Decoded(double[] samples, List<String> warnings) {
  private static final FileConverter TO_DOUBLES =
      FileConverter.to(
              Target.likeInput()
                  .withType(FileType.RAW)
                  .withBits(64)
                  .withOrder(ByteOrder.BIG_ENDIAN))
          .withoutMetadata();

  /** Decodes an array and a pipe, which must agree with each other and with the stated length. */
  public static Decoded of(byte[] file) throws IOException {
    Decoded fromArray = of(Input.of(file));
    Decoded fromPipe = of(Input.of(new ByteArrayInputStream(file)));
    assertThat(Arrays.mismatch(fromPipe.samples, fromArray.samples)).isEqualTo(-1);
    assertThat(fromPipe.warnings.isEmpty()).isEqualTo(fromArray.warnings.isEmpty());
    FileInfo info = FileInfo.of(Input.of(file));
    assertThat(info.frames() * info.channels()).isEqualTo(fromArray.samples.length);
    return fromArray;
  }

  public static Decoded of(Input input) throws IOException {
    Output output = Output.inMemory();
    List<String> warnings = TO_DOUBLES.convert(input, output).warnings();
    return new Decoded(Audio.doubles(output.bytes()), warnings);
  }

  /** Runs ffmpeg on these bytes, and returns what it writes to a pipe. */
  public static byte[] ffmpeg(String flags, byte[] input) {
    Programs.require("ffmpeg");
    List<String> command = Programs.split("ffmpeg -v error " + flags + " -");
    return Programs.run(new ProcessBuilder(command), input).succeeded().output();
  }

  public static double[] byFfmpeg(byte[] file) {
    return Audio.doubles(ffmpeg("-i - -f f64be", file));
  }

  /** ffmpeg's flags for an input of sweeps, which only match themselves at one alignment. */
  public static String sweeps(int rate, int channels, int frames) {
    List<String> sweeps = new ArrayList<>();
    for (int k = 0; k < channels; k++) {
      sweeps.add("0.3*sin(2*PI*t*(" + (k == 3 ? 50 : 300 + 170 * k) + "+40*t))");
    }
    return "-f lavfi -i aevalsrc="
        + String.join("|", sweeps)
        + ":s="
        + rate
        + ",atrim=end_sample="
        + frames
        + " ";
  }

  /** Requires the same length, and no larger difference than this. */
  public Decoded matches(double[] expected, double tolerance) {
    assertThat(samples.length).isEqualTo(expected.length);
    assertThat(Signals.largestDifference(samples, expected)).isLessThanOrEqualTo(tolerance);
    return this;
  }

  public Decoded withoutWarning() {
    assertThat(warnings).isEmpty();
    return this;
  }

  public Decoded warns(String words) {
    assertThat(warnings).anyMatch(warning -> warning.contains(words));
    return this;
  }

  /** The samples from one index up to another. */
  public Decoded part(int from, int to) {
    assertThat(to).isLessThanOrEqualTo(samples.length);
    return new Decoded(Arrays.copyOfRange(samples, from, to), warnings);
  }

  public Decoded last(int count) {
    return part(samples.length - count, samples.length);
  }
}
