package io.primerate.testing;

import java.util.Arrays;
import java.util.Random;

/** Test signals, and measurements of them that use nothing of the product. */
public final class Signals {
  private Signals() {}

  /** The least-squares sine over the middle half of a signal, and the level of what is left. */
  public record Sine(double level, double phase, double residual) {}

  /** A sine of so many cycles per sample. */
  public static double[] tone(double cycles, double level, int length) {
    double[] samples = new double[length];
    Arrays.setAll(samples, i -> level * Math.sin(phase(cycles, i)));
    return samples;
  }

  /** The phase at a sample, without the rounding that a large product would bring. */
  public static double phase(double cycles, int sample) {
    return 2 * Math.PI * Math.fma(cycles, sample, -Math.rint(cycles * sample));
  }

  /** White noise from -0.5 to 0.5, in steps that shorts and floats hold exactly. */
  public static double[] noise(long seed, int length) {
    return new Random(seed).ints(length, -16_384, 16_384).mapToDouble(n -> n / 32_768.0).toArray();
  }

  public static Sine fit(double[] samples, double cycles) {
    if (cycles == 0) {
      double[] rest = middle(samples);
      double mean = Arrays.stream(rest).average().orElseThrow();
      Arrays.setAll(rest, i -> rest[i] - mean);
      return new Sine(Math.abs(mean), 0, amplitude(rest));
    }
    double[] sine = middle(tone(cycles, 1, samples.length));
    double[] cosine = new double[samples.length];
    Arrays.setAll(cosine, i -> Math.cos(phase(cycles, i)));
    cosine = middle(cosine);
    double[] rest = middle(samples);
    double cross = dot(sine, cosine);
    double determinant = dot(sine, sine) * dot(cosine, cosine) - cross * cross;
    double a = (dot(rest, sine) * dot(cosine, cosine) - dot(rest, cosine) * cross) / determinant;
    double b = (dot(rest, cosine) * dot(sine, sine) - dot(rest, sine) * cross) / determinant;
    for (int i = 0; i < rest.length; i++) {
      rest[i] -= a * sine[i] + b * cosine[i];
    }
    return new Sine(Math.hypot(a, b), Math.atan2(b, a), amplitude(rest));
  }

  /** The amplitude of a sine with the power of the middle half. */
  public static double level(double[] samples) {
    return amplitude(middle(samples));
  }

  /** The gain of an impulse response at so many cycles per sample. */
  public static double gain(double[] taps, double cycles) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < taps.length; n++) {
      if (Math.abs(taps[n]) > 1e-18) {
        re += taps[n] * Math.cos(2 * Math.PI * cycles * n);
        im += taps[n] * Math.sin(2 * Math.PI * cycles * n);
      }
    }
    return Math.hypot(re, im);
  }

  public static double decibels(double ratio) {
    return 20 * Math.log10(ratio);
  }

  public static double largestDifference(double[] a, double[] b) {
    double largest = a.length == b.length ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest;
  }

  public static float[] floats(double[] samples) {
    float[] floats = new float[samples.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) samples[i];
    }
    return floats;
  }

  public static short[] shorts(double[] samples) {
    short[] shorts = new short[samples.length];
    for (int i = 0; i < shorts.length; i++) {
      shorts[i] = (short) Math.max(-32_768, Math.min(32_767, Math.rint(samples[i] * 32_768)));
    }
    return shorts;
  }

  public static double[] channel(double[] interleaved, int channel, int channels) {
    double[] samples = new double[interleaved.length / channels];
    Arrays.setAll(samples, i -> interleaved[i * channels + channel]);
    return samples;
  }

  private static double[] middle(double[] samples) {
    return Arrays.copyOfRange(samples, samples.length / 4, samples.length - samples.length / 4);
  }

  private static double amplitude(double[] samples) {
    return Math.sqrt(2 * dot(samples, samples) / samples.length);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
