package io.primerate.it;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.spi.MixerProvider;

/**
 * A sound card for a JVM of its own, in real time. Its microphone hears 1 kHz at half scale, and
 * what its speaker plays goes to standard output as bytes.
 */
public final class MockLines extends MixerProvider {
  private static final Mixer.Info INFO = new Mixer.Info("mock", "", "", "") {};

  /**
   * The options of a JVM with Primerate and these lines. It writes a service file to the folder.
   */
  static List<String> javaOptions(Path folder) throws IOException {
    String name = MockLines.class.getName();
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("javax.sound.sampled.spi.MixerProvider"),
        name);
    return List.of(
        "-Djavax.sound.sampled.SourceDataLine=" + name,
        "-Djavax.sound.sampled.TargetDataLine=" + name,
        "-cp",
        Jars.path(Jars.ALL, Jars.TESTS, folder));
  }

  @Override
  public Mixer.Info[] getMixerInfo() {
    return new Mixer.Info[] {INFO};
  }

  @Override
  public Mixer getMixer(Mixer.Info info) {
    return (Mixer)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Mixer.class},
            (mixer, method, args) ->
                switch (method.getName()) {
                  case "getMixerInfo" -> INFO;
                  case "isLineSupported" -> true;
                  case "getMaxLines" -> AudioSystem.NOT_SPECIFIED;
                  case "getLine" -> new Device().as(((Line.Info) args[0]).getLineClass());
                  default -> null;
                });
  }

  private static final class Device {
    private volatile boolean closed;
    private AudioFormat format;
    private long start;
    private long frames;

    Object as(Class<?> line) {
      return Proxy.newProxyInstance(
          getClass().getClassLoader(),
          new Class<?>[] {line},
          (proxy, method, args) -> {
            switch (method.getName()) {
              case "open" -> format = (AudioFormat) args[0];
              case "start" -> start = System.nanoTime();
              case "close" -> closed = true;
              case "drain" -> {}
              case "getFormat" -> {
                return format;
              }
              case "available" -> {
                return 0;
              }
              default -> {
                return transfer(method.getName(), (byte[]) args[0], (int) args[1], (int) args[2]);
              }
            }
            return null;
          });
    }

    private int transfer(String way, byte[] bytes, int offset, int length) {
      ByteBuffer samples = ByteBuffer.wrap(bytes, offset, length).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; way.equals("read") && samples.hasRemaining(); i++) {
        samples.putShort(
            (short) (16_384 * Math.sin(2000 * Math.PI * (frames + i) / format.getSampleRate())));
      }
      if (way.equals("write")) {
        System.out.write(bytes, offset, length);
      }
      frames += length / format.getFrameSize();
      LockSupport.parkNanos(
          start + (long) (frames * 1e9 / format.getSampleRate()) - System.nanoTime());
      return closed ? 0 : length;
    }
  }
}
