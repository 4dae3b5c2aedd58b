package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** Samples of known values, and the ways in which the tests get them into and out of FLAC. */
record Clip(int rate, int bits, long[][] channels) {
  /** Stretches of signals that are each coded in another way, some of them at full scale. */
  static Clip random(Random random, int rate, int bits, int channelCount, int length) {
    long[][] channels = new long[channelCount][length];
    long top = (1L << bits - 1) - 1;
    for (int start = 0, end; start < length; start = end) {
      end = Math.min(length, start + 1 + random.nextInt(9000));
      for (int channel = 0; channel < channelCount; channel++) {
        int kind = random.nextInt(channel == 0 ? 7 : 10);
        int shift = random.nextInt(bits);
        double step = random.nextDouble() / 4;
        for (int n = start; n < end; n++) {
          long noise = random.nextLong() >> 64 - bits;
          long tone = Math.round(top * 0.7 * Math.sin(n * step));
          channels[channel][n] =
              switch (kind) {
                case 0 -> noise >> shift;
                case 1 -> ~top >> shift;
                case 2 -> n / (shift + 1) % 2 == 0 ? top : ~top;
                case 3 -> tone >> shift << shift;
                case 4 -> n % 701 == 0 ? noise : 0;
                case 5 -> noise;
                case 6 -> tone + (noise >> 3 >> shift);
                case 7 -> ~channels[0][n];
                default -> channels[0][n] ^ noise & 1;
              };
        }
      }
    }
    return new Clip(rate, bits, channels);
  }

  int length() {
    return channels[0].length;
  }

  /** Interleaved and little-endian, with each sample shifted to the left in so many bytes. */
  byte[] bytes(int width, int shift) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int n = 0; n < length(); n++) {
      for (long[] channel : channels) {
        for (int k = 0; k < width; k++) {
          out.write((int) (channel[n] << shift >> 8 * k));
        }
      }
    }
    return out.toByteArray();
  }

  byte[] pcm() {
    return bytes((bits + 7) / 8, -bits & 7);
  }

  byte[] md5() {
    try {
      return MessageDigest.getInstance("MD5").digest(bytes((bits + 7) / 8, 0));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  PcmFormat format() {
    return PcmFormat.of(rate, channels.length, PcmFormat.Encoding.SIGNED, bits);
  }

  /** As our encoder writes it. */
  byte[] flac() throws IOException {
    Path file = Files.createTempFile("clip", null);
    // The file API asks for 8 bits at least, so the writer is used directly.
    try (SeekableByteChannel channel = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
      FlacWriter writer = new FlacWriter(new Destination(channel), format());
      byte[] pcm = pcm();
      writer.start(new Metadata(), length());
      writer.write(pcm, pcm.length);
      writer.finish(new Metadata());
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  static InputStream open(ByteSource flac, Set<String> warnings) throws IOException {
    return FlacStream.open(new ReadContext(flac, new Metadata(), warnings)).samples();
  }

  /** What our decoder makes of a file. */
  record Decoded(byte[] pcm, Set<String> warnings) {}

  static Decoded decode(byte[] flac) throws IOException {
    Set<String> warnings = new HashSet<>();
    ByteSource pipe = new ByteSource(new ByteArrayInputStream(flac));
    return new Decoded(open(pipe, warnings).readAllBytes(), warnings);
  }
}
