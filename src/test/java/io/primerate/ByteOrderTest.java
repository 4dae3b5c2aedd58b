package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.PcmFormat.Encoding;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Both byte orders give the same samples. Big-endian ones are always coded in scalar code, so with
 * the Vector API they are the reference for the vector codecs.
 */
class ByteOrderTest {
  private static final int FRAMES = 2600;

  /** Bits of a sample, where 0 is a float. */
  private static final int[] INPUTS = {0, 8, 16, 24, 32};

  private static final float[] WILD = {
    Float.NaN, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, -2e30f, 1e30f, -0f, Float.MIN_VALUE, 3
  };

  @ParameterizedTest
  @CsvSource({
    "48000, 48000, HIGH", "48000, 16000, HIGH", "16000, 48000, HIGH", "8000, 40000, HIGH",
    "56000, 8000, HIGH", "22050, 44100, HIGH", "96000, 48000, HIGH", "44100, 48000, HIGH",
    "8000, 48000, FAST", "48000, 16000, BEST", "16000, 48000, BEST", "22050, 44100, BEST",
    "192000, 8000, HIGH", "352800, 11025, HIGH", "56000, 8000, BEST", "64000, 8000, BEST"
  })
  void inEveryLayoutAndChunking(int from, int to, Quality quality) {
    Random random = new Random(from + to);
    for (int bits : INPUTS) {
      for (int[] channels : new int[][] {{1, 1}, {2, 2}, {2, 1}, {1, 2}, {3, 2}}) {
        ResamplerOptions options =
            ResamplerOptions.defaults()
                .withQuality(quality)
                .withEdges(Edges.values()[random.nextInt(Edges.values().length)])
                .withDelay(Delay.values()[random.nextInt(Delay.values().length)]);
        if (channels[0] == 3) {
          options = options.withMix(new double[] {0, 0, 1}, new double[] {1, 0, 0});
        }
        PcmFormat in = format(from, channels[0], bits);
        PcmFormat out = format(to, channels[1], random.nextBoolean() ? 16 : 0);
        compare(in, out, options, random);
      }
    }
  }

  private static PcmFormat format(int rate, int channels, int bits) {
    return PcmFormat.of(
        rate, channels, bits == 0 ? Encoding.FLOAT : Encoding.SIGNED, bits == 0 ? 32 : bits);
  }

  private static void compare(
      PcmFormat in, PcmFormat out, ResamplerOptions options, Random random) {
    byte[] input = noise(in, random);
    ByteResampler little = ByteResampler.create(in, out, options);
    ByteResampler big =
        ByteResampler.create(
            in.withOrder(ByteOrder.BIG_ENDIAN), out.withOrder(ByteOrder.BIG_ENDIAN), options);
    byte[] expected = swapped(convert(big, swapped(input, in), random), out);
    assertThat(expected).hasSize((int) big.lengthFor(FRAMES) * out.frameSize());
    assertThat(convert(little, input, random)).as("%s to %s", in, out).isEqualTo(expected);
    assertThat(little.clippedSamples()).isEqualTo(big.clippedSamples());
  }

  /** Quiet at first, and then so loud that it clips. */
  private static byte[] noise(PcmFormat format, Random random) {
    ByteBuffer bytes =
        ByteBuffer.allocate(FRAMES * format.frameSize()).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      boolean loud = bytes.remaining() < bytes.capacity() / 8;
      int word = random.nextInt() >> (loud ? 0 : 2);
      if (format.encoding() == Encoding.FLOAT) {
        bytes.putFloat(loud && word % 8 == 0 ? WILD[random.nextInt(WILD.length)] : word * 0x1p-31f);
      } else {
        for (int shift = Integer.SIZE - format.bits(); shift < Integer.SIZE; shift += Byte.SIZE) {
          bytes.put((byte) (word >> shift));
        }
      }
    }
    return bytes.array();
  }

  private static byte[] swapped(byte[] bytes, PcmFormat format) {
    int width = format.bits() / Byte.SIZE;
    byte[] swapped = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      swapped[i] = bytes[i / width * width + width - 1 - i % width];
    }
    return swapped;
  }

  private static byte[] convert(ByteResampler resampler, byte[] input, Random random) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 14];
    for (int at = 0; at < input.length; ) {
      int count = Math.min(input.length - at, size(random));
      resampler.push(input, at, count);
      at += count;
      output.write(buffer, 0, resampler.pull(buffer, 0, size(random)));
    }
    resampler.flush();
    while (resampler.available() > 0) {
      output.write(buffer, 0, resampler.pull(buffer, 0, size(random)));
    }
    return output.toByteArray();
  }

  private static int size(Random random) {
    return random.nextInt(1 << (3 + random.nextInt(12)));
  }
}
