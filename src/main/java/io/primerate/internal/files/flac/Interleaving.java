package io.primerate.internal.files.flac;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A block of samples as interleaved, little-endian bytes, each sample in as few as hold it. */
final class Interleaving {
  private final int channels;
  private final int width;

  /** The bits of a sample's bytes that it does not need. */
  private final int spareBits;

  /** It has spare bytes at its end, so that an int can be read at any sample. */
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** The usual samples, of two bytes, pass through this, which is twice as fast. */
  private short[] shorts = {};

  Interleaving(StreamInfo stream) {
    channels = stream.channels();
    width = (stream.bits() + 7) / Byte.SIZE;
    spareBits = Byte.SIZE * width - stream.bits();
  }

  boolean hasSpareBits() {
    return spareBits > 0;
  }

  /** The buffer, from its start, with room for so many samples of each channel. */
  ByteBuffer buffer(int count) {
    int length = count * channels * width;
    if (bytes.capacity() < length + Integer.BYTES) {
      bytes = ByteBuffer.allocate(length + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      shorts = new short[width == Short.BYTES ? count * channels : 0];
    }
    return ByteBuffer.wrap(bytes.array(), 0, length);
  }

  /** Puts the samples at the high end of their bytes, where our PCM formats have them. */
  ByteBuffer packHigh(long[][] samples, int count) {
    return pack(samples, count, spareBits);
  }

  /** Puts the samples at the low end of their bytes. */
  ByteBuffer packLow(long[][] samples, int count) {
    return pack(samples, count, 0);
  }

  private ByteBuffer pack(long[][] samples, int count, int shift) {
    ByteBuffer packed = buffer(count);
    for (int channel = 0; channel < channels; channel++) {
      if (width == Short.BYTES) {
        packShorts(samples[channel], count, shift, channel);
      } else {
        packChannel(samples[channel], count, shift, channel * width);
      }
    }
    if (width == Short.BYTES) {
      bytes.asShortBuffer().put(shorts, 0, count * channels);
    }
    return packed;
  }

  private void packShorts(long[] samples, int count, int shift, int channel) {
    for (int n = 0, at = channel; n < count; n++, at += channels) {
      shorts[at] = (short) (samples[n] << shift);
    }
  }

  private void packChannel(long[] samples, int count, int shift, int first) {
    ByteBuffer target = bytes;
    int step = channels * width;
    for (int n = 0, at = first; n < count; n++, at += step) {
      int sample = (int) samples[n] << shift;
      if (width == 3) {
        target.putShort(at, (short) sample).put(at + 2, (byte) (sample >> 16));
      } else if (width == 4) {
        target.putInt(at, sample);
      } else {
        target.put(at, (byte) sample);
      }
    }
  }

  /** Takes the samples from the high end of their bytes in the {@link #buffer}. */
  void unpackHigh(long[][] samples, int count) {
    if (width == Short.BYTES) {
      bytes.asShortBuffer().get(shorts, 0, count * channels);
    }
    for (int channel = 0; channel < channels; channel++) {
      if (width == Short.BYTES) {
        unpackShorts(samples[channel], count, channel);
      } else {
        unpackChannel(samples[channel], count, channel * width);
      }
    }
  }

  private void unpackShorts(long[] samples, int count, int channel) {
    for (int n = 0, at = channel; n < count; n++, at += channels) {
      samples[n] = shorts[at] >> spareBits;
    }
  }

  private void unpackChannel(long[] samples, int count, int first) {
    ByteBuffer source = bytes;
    int step = channels * width;
    int foreignBits = Integer.SIZE - Byte.SIZE * width;
    for (int n = 0, at = first; n < count; n++, at += step) {
      int atTop = source.getInt(at) << foreignBits;
      samples[n] = atTop >> (foreignBits + spareBits);
    }
  }
}
