package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.BlockDecoder;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.io.UnknownEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Decodes the IMA ADPCM of a WAV. A block starts with a sample and a step size for each channel.
 * Then the channels take turns, with eight codes of four bits each.
 */
final class ImaAdpcm extends BlockDecoder {
  private static final int WORD = 4;
  private static final int CODES_IN_WORD = 8;

  /** The step sizes of the IMA's recommended practice. */
  private static final int[] STEPS = {
    7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73,
    80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494,
    544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499,
    2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442,
    11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767
  };

  private final int channels;
  private final int blockBytes;
  private ByteBuffer samples = ByteBuffer.allocate(0);

  private ImaAdpcm(InputStream coded, int channels, int blockBytes) {
    super(coded, blockBytes, Short.BYTES * channels * frames(blockBytes, channels));
    this.channels = channels;
    this.blockBytes = blockBytes;
  }

  static void require(int bits, int blockBytes, int channels) throws IOException {
    if (bits != 4) {
      throw new UnknownEncoding("IMA ADPCM of " + bits + " bits in WAV");
    } else if (blockBytes <= WORD * channels) {
      throw new IOException(
          "the header claims ADPCM blocks of "
              + blockBytes
              + " bytes for "
              + channels
              + " channels");
    }
  }

  /** The frames in a block of this length. Like SoX and ffmpeg, we keep a last block's padding. */
  private static int frames(int bytes, int channels) {
    int words = bytes / (WORD * channels);
    return words == 0 ? 0 : 1 + (words - 1) * CODES_IN_WORD;
  }

  /** The frames in so many bytes of blocks, of which the last may be cut. */
  static long frames(long bytes, int blockBytes, int channels) {
    return bytes / blockBytes * frames(blockBytes, channels)
        + frames((int) (bytes % blockBytes), channels);
  }

  static DecodedAudio decode(SampleData data, PcmFormat shorts, int blockBytes) {
    int channels = shorts.channels();
    long bytes = data.length();
    return new DecodedAudio(
        "ima-adpcm",
        shorts,
        true,
        bytes < 0 ? ByteSource.UNKNOWN : frames(bytes, blockBytes, channels),
        new ImaAdpcm(data, channels, blockBytes));
  }

  @Override
  public long decodedLength(long codedLength) {
    return Short.BYTES * frames(codedLength, blockBytes, channels) * channels;
  }

  @Override
  protected ByteBuffer decode(ByteBuffer blocks) {
    int length = (int) decodedLength(blocks.limit());
    if (length > samples.capacity()) {
      samples = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
    samples.clear();
    for (int at = 0; at < blocks.limit(); at += blockBytes) {
      ByteBuffer block = blocks.position(at).slice().order(ByteOrder.LITTLE_ENDIAN);
      int frames = frames(Math.min(blockBytes, block.limit()), channels);
      for (int channel = 0; channel < channels; channel++) {
        decodeChannel(block, channel, frames);
      }
      samples.position(samples.position() + Short.BYTES * channels * frames);
    }
    return samples.flip();
  }

  private void decodeChannel(ByteBuffer block, int channel, int frames) {
    int sample = block.getShort(WORD * channel);
    int index = block.get(WORD * channel + 2);
    samples.putShort(samples.position() + Short.BYTES * channel, (short) sample);
    for (int n = 0; n < frames - 1; n++) {
      int word = block.getInt(WORD * ((1 + n / CODES_IN_WORD) * channels + channel));
      int code = word >> (4 * (n % CODES_IN_WORD));
      index = Math.max(0, Math.min(STEPS.length - 1, index));
      int step = STEPS[index];
      // Each term is rounded down by itself, as the standard has it.
      int change =
          (step >> 3)
              + (code & 1) * (step >> 2)
              + (code >> 1 & 1) * (step >> 1)
              + (code >> 2 & 1) * step;
      sample =
          Math.max(
              Short.MIN_VALUE,
              Math.min(Short.MAX_VALUE, (code & 8) == 0 ? sample + change : sample - change));
      index += (code & 4) == 0 ? -1 : 2 + 2 * (code & 3);
      samples.putShort(
          samples.position() + Short.BYTES * ((n + 1) * channels + channel), (short) sample);
    }
  }
}
