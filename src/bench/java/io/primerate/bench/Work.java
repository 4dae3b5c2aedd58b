package io.primerate.bench;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** One conversion to be timed: mono float or stereo 16-bit, read so many frames at a time. */
record Work(int from, int to, boolean stereo16, int readFrames) {
  static final int FRAME_BYTES = 4;
  private static final int NOISE_FRAMES = 1 << 16;

  /** From {@code 48000:16000}, {@code float} or {@code s16}, and {@code 4096} or {@code 20ms}. */
  static Work parse(String rates, String samples, String read) {
    int from = Integer.parseInt(rates.split(":")[0]);
    int to = Integer.parseInt(rates.split(":")[1]);
    return new Work(
        from, to, samples.equals("s16"), read.equals("20ms") ? to / 50 : Integer.parseInt(read));
  }

  int channels() {
    return stereo16 ? 2 : 1;
  }

  /** Noise that does not clip. */
  byte[] noise() {
    ByteBuffer bytes =
        ByteBuffer.allocate(NOISE_FRAMES * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    while (bytes.hasRemaining()) {
      if (stereo16) {
        bytes.putShort((short) (random.nextInt(20_000) - 10_000));
      } else {
        bytes.putFloat(0.6f * (random.nextFloat() - 0.5f));
      }
    }
    return bytes.array();
  }

  AudioFormat format(int rate, Map<String, Object> properties) {
    Encoding encoding = stereo16 ? Encoding.PCM_SIGNED : Encoding.PCM_FLOAT;
    return new AudioFormat(
        encoding, rate, stereo16 ? 16 : 32, channels(), FRAME_BYTES, rate, false, properties);
  }

  /** The noise, over and over, with no length: a live source that never has to wait. */
  AudioInputStream source() {
    return new AudioInputStream(
        new Endless(noise()), format(from, Map.of()), AudioSystem.NOT_SPECIFIED);
  }

  /** Repeats an array. */
  static final class Endless extends InputStream {
    private final byte[] bytes;
    private int position;

    Endless(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      throw new UnsupportedOperationException("frames are read whole");
    }

    @Override
    public int read(byte[] to, int offset, int length) {
      for (int done = 0; done < length; ) {
        int count = Math.min(length - done, bytes.length - position);
        System.arraycopy(bytes, position, to, offset + done, count);
        position = position + count == bytes.length ? 0 : position + count;
        done += count;
      }
      return length;
    }
  }
}
