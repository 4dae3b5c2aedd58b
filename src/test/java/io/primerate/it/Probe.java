package io.primerate.it;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * An application for a JVM of its own. It prints what converts, and a hash of the results. With an
 * argument, it loads that jar in a child class loader.
 */
public final class Probe {
  private static final String[] CONVERSIONS = {
    "48000 16000 high",
    "8000 56000 high",
    "44100 48000 high",
    "48000 44100 fast",
    "44100 44101 high",
    "48000 16000 best"
  };

  private Probe() {}

  public static void main(String[] args) throws Exception {
    ClassLoader loader = Probe.class.getClassLoader();
    if (args.length > 0) {
      loader = new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()}, loader);
    }
    Class<?> primerate = loader.loadClass("io.primerate.sound.Primerate");
    System.out.println("active at first: " + primerate.getMethod("isActive").invoke(null));
    if (args.length > 0) {
      Thread.currentThread().setContextClassLoader(loader);
    }
    boolean active = (Boolean) primerate.getMethod("isActive").invoke(null);
    System.out.println("active in the end: " + active);

    Class<?> by = active ? AudioSystem.class : primerate;
    String name = active ? "getAudioInputStream" : "convert";
    Method convert = by.getMethod(name, AudioFormat.class, AudioInputStream.class);
    int hash = 0;
    for (String conversion : CONVERSIONS) {
      hash = 31 * hash + hash(convert, conversion.split(" "));
    }
    System.out.println("hash: " + hash);
    System.out.println(
        "kernels: " + loader.loadClass("io.primerate.Resampler").getMethod("kernels").invoke(null));
  }

  private static int hash(Method convert, String[] words)
      throws ReflectiveOperationException, IOException {
    byte[] noise = new byte[400_000];
    new Random(1).nextBytes(noise);
    float from = Float.parseFloat(words[0]);
    float to = Float.parseFloat(words[1]);
    AudioFormat source = new AudioFormat(Encoding.ULAW, from, 8, 2, 2, from, false);
    AudioFormat target =
        new AudioFormat(
            Encoding.PCM_FLOAT,
            to,
            64,
            2,
            16,
            to,
            false,
            Map.of("primerate.quality", words[2], "primerate.passband", "0.9"));
    AudioInputStream stream =
        new AudioInputStream(new ByteArrayInputStream(noise), source, noise.length / 2);
    return Arrays.hashCode(
        ((AudioInputStream) convert.invoke(null, target, stream)).readAllBytes());
  }
}
