package io.primerate.bench;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** One conversion to be timed, read so many frames at a time. */
record Work(int from, int to, Kind kind, int readFrames) {
  private static final int NOISE_FRAMES = 1 << 16;

  /** The samples on both sides. */
  enum Kind {
    /** Mono float. */
    F32(32, 1, 1),
    /** Stereo with 16 bits. */
    S16(16, 2, 2),
    /** Mono with 16 bits. */
    M16(16, 1, 1),
    /** Stereo to mono, with 16 bits. */
    MIX(16, 2, 1),
    /** Stereo, from 24 bits to 16. */
    S24(24, 2, 2),
    /** Mono, with mu-law at the lower rate and 16 bits at the higher. */
    ULAW(16, 1, 1),
    /** Mono float, with a new ratio in every read. */
    VARY(32, 1, 1);

    final int bits;
    final int inputs;
    final int outputs;

    Kind(int bits, int inputs, int outputs) {
      this.bits = bits;
      this.inputs = inputs;
      this.outputs = outputs;
    }
  }

  /** From a text such as {@code 48000:16000:mix:320}. */
  static Work parse(String job) {
    String[] parts = job.split(":");
    return new Work(
        Integer.parseInt(parts[0]),
        Integer.parseInt(parts[1]),
        Kind.valueOf(parts[2].toUpperCase(Locale.ROOT)),
        Integer.parseInt(parts[3]));
  }

  boolean isFloat() {
    return kind.bits == Float.SIZE;
  }

  /** The ratio of a varying job's next read, which is 100 ppm above or below the nominal one. */
  double ratio(long read) {
    return (double) to / from * (read % 2 == 0 ? 1.0001 : 0.9999);
  }

  AudioFormat sourceFormat() {
    return format(from, to, kind.bits, kind.inputs, Map.of());
  }

  AudioFormat targetFormat(Map<String, Object> properties) {
    return format(to, from, isFloat() ? Float.SIZE : Short.SIZE, kind.outputs, properties);
  }

  private AudioFormat format(
      int rate, int otherRate, int bits, int channels, Map<String, Object> properties) {
    if (kind == Kind.ULAW && rate < otherRate) {
      return new AudioFormat(Encoding.ULAW, rate, 8, 1, 1, rate, false, properties);
    }
    Encoding encoding = isFloat() ? Encoding.PCM_FLOAT : Encoding.PCM_SIGNED;
    return new AudioFormat(
        encoding, rate, bits, channels, bits / 8 * channels, rate, false, properties);
  }

  /** Room for one read. */
  byte[] buffer() {
    return new byte[readFrames * targetFormat(Map.of()).getFrameSize()];
  }

  /** Noise that does not clip, in samples of this width. Those of 32 bits are floats. */
  static byte[] noise(int bits, int channels) {
    ByteBuffer bytes =
        ByteBuffer.allocate(NOISE_FRAMES * channels * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    while (bytes.hasRemaining()) {
      short sample = (short) (random.nextInt(20_000) - 10_000);
      switch (bits) {
        case 8 -> bytes.put((byte) (sample | 0x20));
        case 16 -> bytes.putShort(sample);
        case 24 -> bytes.put((byte) random.nextInt()).putShort(sample);
        default -> bytes.putFloat(sample / 32_768f);
      }
    }
    return bytes.array();
  }

  /** The noise, over and over, with no length: a live source that never has to wait. */
  AudioInputStream source() {
    AudioFormat format = sourceFormat();
    byte[] noise = noise(format.getSampleSizeInBits(), format.getChannels());
    return new AudioInputStream(new Endless(noise), format, AudioSystem.NOT_SPECIFIED);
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

    @Override
    public int available() {
      return bytes.length;
    }
  }
}
