package io.primerate.bench;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** The manual's pictures: a sweep taken from 48 kHz to 16 kHz, by two converters side by side. */
final class Spectrograms {
  private static final int FROM = 48_000;
  private static final int TO = 16_000;
  private static final int SECONDS = 8;
  private static final int WINDOW = 1024;
  private static final int WIDTH = 384;
  private static final int HEIGHT = 240;
  private static final int LEFT = 56;
  private static final int TOP = 28;
  private static final int RANGE_DB = 130;
  private static final int[] PALETTE = {0x000004, 0x420a68, 0x932667, 0xdd513a, 0xfca50a, 0xfcffa4};

  /** The sweep's range and the range shown, in kilohertz, with the steps between their labels. */
  private record View(int sweepFrom, int sweepTo, int sweepStep, int shownFrom, int shownStep) {}

  private record Panel(String title, boolean ours, Map<String, Object> options) {}

  private Spectrograms() {}

  static void draw(Path folder) throws IOException {
    draw(
        folder.resolve("sweep.png"),
        new View(0, 24, 8, 0, 2),
        new Panel("The JDK: all above 8 kHz folds back", false, Map.of()),
        new Panel("Primerate", true, Map.of()));
    draw(
        folder.resolve("aliasing.png"),
        new View(6, 10, 1, 6, 1),
        new Panel("Default: 8 to 8.7 kHz folds, fading", true, Map.of()),
        new Panel("aliasing=none", true, Map.of("primerate.aliasing", "none")));
  }

  private static void draw(Path file, View view, Panel... panels) throws IOException {
    BufferedImage image =
        new BufferedImage(2 * (LEFT + WIDTH) + 90, TOP + HEIGHT + 44, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.setColor(Color.BLACK);
    for (int i = 0; i < panels.length; i++) {
      int left = LEFT + i * (LEFT + WIDTH);
      paint(image, left, view, convert(view, panels[i]));
      label(pen, left, view, panels[i].title);
    }
    int bar = 2 * (LEFT + WIDTH) + 16;
    for (int y = 0; y < HEIGHT; y++) {
      pen.setColor(new Color(colour(-(double) RANGE_DB * y / HEIGHT)));
      pen.fillRect(bar, TOP + y, 10, 1);
    }
    pen.setColor(Color.BLACK);
    pen.drawString("0 dB", bar + 14, TOP + 10);
    pen.drawString("-" + RANGE_DB + " dB", bar + 14, TOP + HEIGHT);
    ImageIO.write(image, "png", file.toFile());
    Bench.print("wrote %s", file);
  }

  private static void label(Graphics2D pen, int left, View view, String title) {
    pen.drawString(title, left, TOP - 9);
    pen.drawString("input sweep at 48 kHz, in kHz; output at 16 kHz", left + 36, TOP + HEIGHT + 36);
    for (int khz = view.sweepFrom; khz <= view.sweepTo; khz += view.sweepStep) {
      int x = left + WIDTH * (khz - view.sweepFrom) / (view.sweepTo - view.sweepFrom);
      pen.drawString(Integer.toString(khz), x - 6, TOP + HEIGHT + 17);
    }
    for (int khz = view.shownFrom; khz <= TO / 2000; khz += view.shownStep) {
      int y = TOP + HEIGHT - HEIGHT * (khz - view.shownFrom) / (TO / 2000 - view.shownFrom);
      pen.drawString(khz + " kHz", left - 42, y + 5);
    }
  }

  private static double[] convert(View view, Panel panel) throws IOException {
    ByteBuffer sweep = ByteBuffer.allocate(Double.BYTES * FROM * SECONDS);
    for (int i = 0; sweep.hasRemaining(); i++) {
      double time = (double) i / FROM;
      double meanKhz = view.sweepFrom + (view.sweepTo - view.sweepFrom) * time / (2 * SECONDS);
      sweep.putDouble(Math.sin(2000 * Math.PI * meanKhz * time));
    }
    AudioInputStream source =
        new AudioInputStream(
            new ByteArrayInputStream(sweep.array()), format(FROM, Map.of()), FROM * SECONDS);
    byte[] bytes = ReadBenchmark.open(format(TO, panel.options), source, panel.ours).readAllBytes();
    double[] samples = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(samples);
    return samples;
  }

  private static AudioFormat format(int rate, Map<String, Object> options) {
    return new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 64, 1, 8, rate, true, options);
  }

  private static void paint(BufferedImage image, int left, View view, double[] samples) {
    for (int x = 0; x < WIDTH; x++) {
      // Clear of the first and last samples, where the sweep's own edges would show.
      int start =
          Math.max(
              200,
              Math.min(samples.length - WINDOW - 200, samples.length * x / WIDTH - WINDOW / 2));
      double[] windowed = new double[WINDOW];
      for (int n = 0; n < WINDOW; n++) {
        // The sine to the 8th has a mean of 35/128, and side lobes that fall out of sight.
        windowed[n] =
            samples[start + n] * Math.pow(Math.sin(Math.PI * n / WINDOW), 8) * 256 / 35 / WINDOW;
      }
      for (int y = 0; y < HEIGHT; y++) {
        double hertz = TO / 2.0 - (TO / 2.0 - 1000 * view.shownFrom) * (y + 0.5) / HEIGHT;
        image.setRGB(left + x, TOP + y, colour(decibels(windowed, hertz / TO)));
      }
    }
  }

  /** By Goertzel's recurrence. */
  private static double decibels(double[] samples, double cycles) {
    double twice = 2 * Math.cos(2 * Math.PI * cycles);
    double near = 0;
    double far = 0;
    for (double sample : samples) {
      double next = sample + twice * near - far;
      far = near;
      near = next;
    }
    return 10 * Math.log10(Math.abs(near * near + far * far - twice * near * far));
  }

  private static int colour(double decibels) {
    double position = Math.max(0, Math.min(0.999, 1 + decibels / RANGE_DB)) * (PALETTE.length - 1);
    int index = (int) position;
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int low = PALETTE[index] >> shift & 0xFF;
      int high = PALETTE[index + 1] >> shift & 0xFF;
      rgb |= (int) (low + (high - low) * (position - index)) << shift;
    }
    return rgb;
  }
}
