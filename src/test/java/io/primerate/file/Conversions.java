package io.primerate.file;

import io.primerate.testing.Audio;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Inputs and short cuts that the tests of ranges, floats and limits share. */
final class Conversions {
  private Conversions() {}

  /** Noise in 16-bit stereo at 48 kHz. */
  static byte[] noiseWav(int frames) {
    byte[] samples = Audio.s16Bytes(Signals.noise(frames, 2 * frames));
    return Riff.wav(Riff.fmt(1, 2, 4, 16), Riff.chunk("data", samples));
  }

  /** A file as an array, and as a stream whose reads end inside samples. */
  static List<Input> arrayAndStream(byte[] file) {
    InputStream ragged =
        new ByteArrayInputStream(file) {
          @Override
          public synchronized int read(byte[] to, int offset, int length) {
            return super.read(to, offset, Math.min(length, 1001));
          }
        };
    return List.of(Input.of(file), Input.of(ragged));
  }

  static byte[] bytes(FileConverter converter, Input input) throws IOException {
    Output output = Output.inMemory();
    converter.convert(input, output);
    return output.bytes();
  }

  static FileConverter range(FileConverter converter, long startMillis, long millis) {
    return converter
        .withStart(Duration.ofMillis(startMillis))
        .withDuration(Duration.ofMillis(millis));
  }

  /** Silence without an end, which counts the bytes that were taken. */
  static final class Endless extends InputStream {
    long taken;

    @Override
    public int read() {
      taken++;
      return 0;
    }

    @Override
    public int read(byte[] to, int offset, int length) {
      Arrays.fill(to, offset, offset + length, (byte) 0);
      taken += length;
      return length;
    }
  }
}
