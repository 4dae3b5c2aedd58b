package io.primerate.bench;

import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The worst of many tones through each preset. */
final class QualityReport {
  private static final int TONES = 300;
  private static final int FRAMES = 4000;
  private static final double LEVEL = 0.9;
  private static final double[][] RATES = {
    {48_000, 16_000},
    {16_000, 48_000},
    {56_000, 8000},
    {8000, 56_000},
    {48_000, 8000},
    {16_000, 8000},
    {44_100, 48_000},
    {48_000, 44_100},
    {44_100, 16_000},
    {22_254.545, 48_000}
  };

  private double residual;
  private double ripple;
  private double frames;

  private QualityReport() {}

  static void print() {
    Bench.print(
        "%-26s%14s%22s%16s",
        "worst of all rates", "residual, dB", "passband error, dB", "delay, frames");
    for (String option :
        List.of(
            "quality=fast",
            "quality=high",
            "aliasing=none",
            "aliasing=none blocks=long",
            "quality=best",
            "structure=low-delay")) {
      ResamplerOptions options = ResamplerOptions.defaults();
      for (String each : option.split(" ")) {
        String[] words = each.split("=");
        options = options.withProperties(Map.of("primerate." + words[0], words[1]));
      }
      QualityReport worst = new QualityReport();
      for (double[] rates : RATES) {
        worst.measure(Resampler.create(rates[0], rates[1], 1, options));
      }
      Bench.print(
          "%-26s%14.1f%22.7f%16.1f", option, decibels(worst.residual), worst.ripple, worst.frames);
    }
  }

  private void measure(Resampler resampler) {
    double in = resampler.plan().inputRate();
    double out = resampler.plan().outputRate();
    double low = Math.min(in, out);
    double edge = resampler.plan().stopband() * low / 2;
    frames = Math.max(frames, resampler.delay() * low);
    Random random = new Random(1);
    for (int k = 0; k < TONES; k++) {
      // Crowded towards the edges, as the ripples are.
      double away = k == 0 ? 0 : 0.99 * Math.pow((k + random.nextDouble()) / TONES, 2);
      double hertz = resampler.plan().passband() * low / 2 * (1 - away);
      double[] output = convert(resampler, hertz, low);
      ripple = Math.max(ripple, Math.abs(decibels(removeSine(output, hertz / out) / LEVEL)));
      residual = Math.max(residual, amplitude(output) / LEVEL);
      if (in / 2 > edge) {
        residual =
            Math.max(
                residual,
                amplitude(convert(resampler, edge + (in / 2 - edge) * away, low)) / LEVEL);
      }
    }
  }

  /** The middle half of the output. */
  private static double[] convert(Resampler resampler, double hertz, double low) {
    double in = resampler.plan().inputRate();
    double[] tone = new double[(int) (FRAMES * in / low)];
    Arrays.setAll(tone, i -> LEVEL * Math.sin(2 * Math.PI * hertz / in * i));
    double[] output = resampler.resample(tone);
    return Arrays.copyOfRange(output, output.length / 4, output.length * 3 / 4);
  }

  /**
   * Subtracts the best-fitting sine and returns its level. About the middle, sine and cosine are
   * orthogonal.
   */
  private static double removeSine(double[] samples, double cycles) {
    double power = 0;
    for (double phase : new double[] {0, Math.PI / 2}) {
      double[] wave = new double[samples.length];
      Arrays.setAll(
          wave, i -> Math.sin(2 * Math.PI * cycles * (i - (wave.length - 1) / 2.0) + phase));
      double weight = dot(samples, wave) / dot(wave, wave);
      Arrays.setAll(samples, i -> samples[i] - weight * wave[i]);
      power += weight * weight;
    }
    return Math.sqrt(power);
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

  private static double decibels(double ratio) {
    return 20 * Math.log10(ratio);
  }
}
