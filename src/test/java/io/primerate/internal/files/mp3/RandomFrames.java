package io.primerate.internal.files.mp3;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;

/** Writes valid frames of random content, with the features that no encoder at hand writes. */
final class RandomFrames {
  static final List<Integer> RATES =
      List.of(44_100, 48_000, 32_000, 22_050, 24_000, 16_000, 11_025, 12_000, 8000);
  static final int STEREO = 0;
  static final int JOINT = 1;
  static final int MONO = 3;

  private final Random random;
  private final int rateIndex;
  private final int mode;
  private final int channels;
  private final boolean mpeg1;
  private boolean ffmpegReads;

  RandomFrames(int rate, int mode) {
    random = new Random(rate + mode);
    rateIndex = RATES.indexOf(rate);
    this.mode = mode;
    channels = mode == MONO ? 1 : 2;
    mpeg1 = rateIndex < 3;
  }

  /**
   * Writes for ffmpeg and not for mpg123. In intensity stereo, mpg123 1.31 is wrong on a granule of
   * no bits, and ffmpeg differs on the positions 7 and from 16 on in MPEG-2.
   */
  RandomFrames forFfmpeg() {
    ffmpegReads = true;
    return this;
  }

  private static void put(StringBuilder bits, int count, int value) {
    for (int bit = count - 1; bit >= 0; bit--) {
      bits.append(value >> bit & 1);
    }
  }

  private int putRandom(StringBuilder bits, int count) {
    int value = random.nextInt(1 << count);
    put(bits, count, value);
    return value;
  }

  private StringBuilder header(int layer, int bitRateCode, int extension) {
    StringBuilder bits = new StringBuilder("11111111111");
    put(bits, 2, new int[] {3, 2, 0}[rateIndex / 3]);
    put(bits, 3, 2 * (4 - layer) + 1);
    put(bits, 4, bitRateCode);
    put(bits, 4, 4 * (rateIndex % 3));
    put(bits, 2, mode);
    put(bits, 6, mode == JOINT ? extension << 4 : 0);
    return bits;
  }

  private static void write(StringBuilder bits, int bytes, ByteArrayOutputStream file) {
    if (bits.length() > 8 * bytes) {
      throw new IllegalStateException("the frame is too small");
    }
    bits.append("0".repeat(8 * bytes - bits.length()));
    for (int at = 0; at < bits.length(); at += 8) {
      file.write(Integer.parseInt(bits, at, at + 8, 2));
    }
  }

  /** Layer 1 at its highest bit rate. */
  byte[] layerOne(int frames) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int frame = 0; frame < frames; frame++) {
      int extension = random.nextInt(4);
      StringBuilder bits = header(1, 14, extension);
      int shared = mode == JOINT ? 4 + 4 * extension : 32;
      int factors = 0;
      int[] widths = new int[64];
      for (int at = 0; at < 64; at++) {
        boolean isShared = at / 2 >= shared;
        if (at % 2 == 0 || (channels == 2 && !isShared)) {
          int code = at % 7 == frame % 7 ? random.nextInt(15) : 0;
          put(bits, 4, code);
          widths[at] = code == 0 ? 0 : code + 1;
          factors += code == 0 ? 0 : isShared ? 2 : 1;
        }
      }
      for (int factor = 0; factor < factors; factor++) {
        put(bits, 6, 10 + random.nextInt(20));
      }
      for (int at = 0; at < 12 * 64; at++) {
        put(bits, widths[at % 64], random.nextInt(Math.max(1, (1 << widths[at % 64]) - 1)));
      }
      write(bits, 12 * (mpeg1 ? 448_000 : 256_000) / RATES.get(rateIndex) * 4, file);
    }
    return file.toByteArray();
  }

  /** Layer 2 of MPEG-1 at 384 kbit/s, whose thin random bits choose mostly few levels. */
  byte[] layerTwo(int frames) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int frame = 0; frame < frames; frame++) {
      StringBuilder bits = header(2, 14, frame % 4);
      int bytes = 144 * 384_000 / RATES.get(rateIndex);
      // With no two ones close together, no field reaches a value that is not defined.
      while (bits.length() < 8 * bytes) {
        put(bits, 4, random.nextInt(2));
      }
      write(bits, bytes, file);
    }
    return file.toByteArray();
  }

  /** Layer 3 with all block types, and in joint stereo with all of its four kinds. */
  byte[] layerThree(int frames, boolean mixed) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    int granules = mpeg1 ? 2 : 1;
    for (int frame = 0; frame < frames; frame++) {
      int extension = random.nextInt(4);
      StringBuilder bits = header(3, 14, extension);
      StringBuilder data = new StringBuilder();
      put(bits, mpeg1 ? 16 + 2 * channels : 8 + channels, 0);
      for (int granule = 0; granule < granules; granule++) {
        int blockType = new int[] {0, 1, 2, 2, 3}[(frame * granules + granule) % 5];
        for (int channel = 0; channel < channels; channel++) {
          boolean intensity = mode == JOINT && extension % 2 == 1 && channel == 1;
          putGranule(bits, data, blockType, mixed && blockType == 2, intensity);
        }
      }
      write(bits.append(data), (mpeg1 ? 144 * 320_000 : 72 * 160_000) / RATES.get(rateIndex), file);
    }
    return file.toByteArray();
  }

  private void putGranule(
      StringBuilder side, StringBuilder data, int blockType, boolean mixed, boolean intensity) {
    int start = data.length();
    int compression = putFactors(data, blockType != 2 ? 0 : mixed ? 2 : 1, intensity);
    int pairs = (ffmpegReads ? 0 : 1) + random.nextInt(intensity ? 1 << random.nextInt(8) : 200);
    for (int pair = 0; pair < pairs; pair++) {
      // The code words of table 1, and their signs.
      int values = random.nextInt(4);
      data.append(List.of("1", "001", "01", "000").get(values));
      putRandom(data, Integer.bitCount(values));
    }
    for (int line = 2 * pairs; !intensity && line + 4 <= 576; line += 4) {
      putRandom(data, 4 - Integer.bitCount(putRandom(data, 4)));
    }
    put(side, 12, data.length() - start);
    put(side, 9, pairs);
    put(side, 8, 180 + random.nextInt(8));
    put(side, mpeg1 ? 4 : 9, compression);
    if (blockType == 0) {
      side.append("0" + "00001".repeat(3) + "0111" + "011");
    } else {
      put(side, 4, 8 + 2 * blockType + (mixed ? 1 : 0));
      side.append("00001".repeat(2));
      put(side, 9, random.nextInt(512) & 0b001_001_001);
    }
    putRandom(side, mpeg1 ? 2 : 1);
    side.append('1');
  }

  /** Returns the code that says how many bits they have. */
  private int putFactors(StringBuilder data, int kind, boolean intensity) {
    // Positions have at most three bits in MPEG-1.
    int compression = random.nextInt(!mpeg1 ? 512 : intensity ? 14 : 16);
    boolean forFfmpeg = ffmpegReads && intensity && !mpeg1;
    while (forFfmpeg && compression < 360 && Integer.toString(compression / 2, 6).contains("5")) {
      compression = random.nextInt(512);
    }
    for (int bit = factorBits(compression, kind, intensity); bit > 0; bit--) {
      put(data, 1, forFfmpeg && bit % 3 == 0 ? 0 : random.nextInt(2));
    }
    return compression;
  }

  /** The bits of all scale factors, by the standard's formulas, for a long, short or mixed kind. */
  private int factorBits(int code, int kind, boolean intensity) {
    if (mpeg1) {
      int lower = "0000311122233344".charAt(code) - '0';
      int upper = "0123012312312323".charAt(code) - '0';
      return sum(kind, "11 10 0 0,18 18 0 0,17 18 0 0", lower, upper);
    } else if (intensity) {
      int half = code / 2;
      if (half < 180) {
        return sum(kind, "7 7 7,12 12 12,6 15 12", half / 36, half % 36 / 6, half % 6);
      } else if (half < 244) {
        return sum(kind, "6 6 6,12 9 9,6 12 9", (half - 180) / 16, (half - 180) % 16 / 4, half % 4);
      }
      return sum(kind, "8 8,15 12,6 18", (half - 244) / 3, (half - 244) % 3);
    } else if (code < 400) {
      return sum(
          kind, "6 5 5 5,9 9 9 9,6 9 9 9", code / 80, code / 16 % 5, code % 16 / 4, code % 4);
    } else if (code < 500) {
      return sum(kind, "6 5 7,9 9 12,6 9 12", (code - 400) / 20, (code - 400) / 4 % 5, code % 4);
    }
    return sum(kind, "11 10,18 18,15 18", (code - 500) / 3, (code - 500) % 3);
  }

  private static int sum(int kind, String bandsByKind, int... widths) {
    String[] bands = bandsByKind.split(",")[kind].split(" ");
    int bits = 0;
    for (int group = 0; group < widths.length; group++) {
      bits += Integer.parseInt(bands[group]) * widths[group];
    }
    return bits;
  }
}
