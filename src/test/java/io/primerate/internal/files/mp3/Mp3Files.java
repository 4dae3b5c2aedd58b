package io.primerate.internal.files.mp3;

import io.primerate.file.Conversion;
import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Makes MP3s with other programs, and decodes them with ours and with mpg123. */
final class Mp3Files {
  record Decoded(float[] samples, List<String> warnings) {}

  private Mp3Files() {}

  /** A second of a tone, with bursts of noise that call for short blocks. */
  private static byte[] source(int rate, int channels) {
    Random random = new Random(rate);
    double[] samples = new double[rate * channels];
    for (int at = 0; at < samples.length; at++) {
      int frame = at / channels;
      double noise = frame % 5000 > 4000 ? 0.1 : frame % 15_000 < 5000 ? 0.0005 : 0.01;
      samples[at] = 0.2 * Math.sin(0.1 * frame + at % channels) + noise * random.nextGaussian();
    }
    return Audio.s16Bytes(samples);
  }

  /** Runs a command that reads raw samples, and whose last word is to be the file. */
  static byte[] encode(int rate, int channels, String command) throws IOException {
    Programs.require(command.split(" ")[0]);
    Path file = Files.createTempFile("encoded", ".mp3");
    try {
      ProcessBuilder encoder = new ProcessBuilder(Programs.words(Programs.split(command), file));
      Programs.run(encoder, source(rate, channels)).succeeded();
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  static byte[] lame(int rate, String mode, String flags) throws IOException {
    String rates = "-s " + rate / 1000.0 + " --resample " + rate / 1000.0;
    String command = "lame --quiet -r " + rates + " -m " + mode + " " + flags + " -";
    return encode(rate, mode.equals("m") ? 1 : 2, command);
  }

  static float[] byMpg123(byte[] file) throws IOException {
    Programs.require("mpg123");
    Path path = Files.write(Files.createTempFile("reference", ".mp3"), file);
    try {
      return floats(Programs.run(Programs.split("mpg123 -q -e f32 -s"), path).succeeded().output());
    } finally {
      Files.delete(path);
    }
  }

  static float[] byFfmpeg(byte[] file) {
    Programs.require("ffmpeg");
    ProcessBuilder ffmpeg = new ProcessBuilder(Programs.split("ffmpeg -f mp3 -i - -f f32le -"));
    return floats(Programs.run(ffmpeg, file).succeeded().output());
  }

  static Decoded decode(Input input) throws IOException {
    Target raw =
        Target.likeInput().withType(FileType.RAW).withEncoding(Target.Encoding.FLOAT).withBits(32);
    Output output = Output.inMemory();
    Conversion done = FileConverter.to(raw).convert(input, output);
    return new Decoded(floats(output.bytes()), done.warnings());
  }

  private static float[] floats(byte[] bytes) {
    float[] samples = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
    return samples;
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      whole.writeBytes(part);
    }
    return whole.toByteArray();
  }

  /** The power of the difference, in decibels against that of the reference. */
  static double error(float[] samples, float[] reference) {
    double difference = 0;
    double power = 0;
    for (int at = 0; at < reference.length; at++) {
      difference += Math.pow(samples[at] - reference[at], 2);
      power += Math.pow(reference[at], 2);
    }
    return 10 * Math.log10(difference / power);
  }
}
