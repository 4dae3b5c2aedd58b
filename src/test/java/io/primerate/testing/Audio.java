package io.primerate.testing;

import io.primerate.ResamplerOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Formats, streams and options in few words. */
public final class Audio {
  private Audio() {}

  /** From text such as {@code quality=best structure=auto}. */
  public static Map<String, Object> properties(String text) {
    Map<String, Object> properties = new HashMap<>();
    for (String pair : text.split(" ")) {
      if (pair.contains("=")) {
        properties.put("primerate." + pair.split("=")[0], pair.split("=")[1]);
      }
    }
    return properties;
  }

  public static ResamplerOptions options(String text) {
    return ResamplerOptions.defaults().withProperties(properties(text));
  }

  public static AudioFormat s16(float rate, int channels) {
    return s16(rate, channels, "");
  }

  public static AudioFormat s16(float rate, int channels, String options) {
    return new AudioFormat(
        Encoding.PCM_SIGNED, rate, 16, channels, 2 * channels, rate, false, properties(options));
  }

  public static AudioFormat f64(float rate, int channels) {
    return new AudioFormat(Encoding.PCM_FLOAT, rate, 64, channels, 8 * channels, rate, true);
  }

  public static AudioInputStream stream(byte[] bytes, AudioFormat format) {
    return new AudioInputStream(
        new ByteArrayInputStream(bytes), format, bytes.length / format.getFrameSize());
  }

  public static byte[] s16Bytes(double[] samples) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(Signals.shorts(samples));
    return bytes.array();
  }

  public static byte[] f64Bytes(double[] samples) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * samples.length);
    bytes.asDoubleBuffer().put(samples);
    return bytes.array();
  }

  public static double[] doubles(byte[] f64) {
    double[] samples = new double[f64.length / 8];
    ByteBuffer.wrap(f64).asDoubleBuffer().get(samples);
    return samples;
  }

  /** All samples of a stream, as the JDK decodes them. */
  public static double[] decode(AudioInputStream stream) throws IOException {
    float rate = stream.getFormat().getSampleRate();
    int channels = stream.getFormat().getChannels();
    boolean linear = stream.getFormat().getEncoding().toString().startsWith("PCM");
    AudioInputStream pcm =
        linear ? stream : AudioSystem.getAudioInputStream(s16(rate, channels), stream);
    return doubles(AudioSystem.getAudioInputStream(f64(rate, channels), pcm).readAllBytes());
  }
}
