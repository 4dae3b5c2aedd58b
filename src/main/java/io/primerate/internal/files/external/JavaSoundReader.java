package io.primerate.internal.files.external;

import io.primerate.Dither;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.sound.Primerate;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/**
 * Has the decoders that are installed for Java Sound read what we cannot. They are not trusted:
 * some claim a file and give nothing, and some stop early.
 */
public final class JavaSoundReader extends BlockStream {
  private static final int BLOCK_BYTES = 1 << 14;

  /** A decoder may answer 0 as it passes over a header. One that keeps doing so has ended. */
  private static final int MOST_EMPTY_READS = 1000;

  private final ReadContext in;
  private final InputStream decoded;
  private final int frameSize;
  private final long stated;
  private final byte[] block = new byte[BLOCK_BYTES];
  private long total;

  private JavaSoundReader(ReadContext in, InputStream decoded, int frameSize, long stated) {
    this.in = in;
    this.decoded = decoded;
    this.frameSize = frameSize;
    this.stated = stated;
  }

  /** Opens the audio, or returns null if no decoder claims the file. */
  public static @Nullable DecodedAudio read(FileFormat recognised, ReadContext in)
      throws IOException {
    long start = in.position();
    long stated = recognised.statedFrames(in);
    in.bytes().seek(start);
    try {
      AudioInputStream coded =
          AudioSystem.getAudioInputStream(new BufferedInputStream(in.bytes(), 1 << 16));
      AudioFormat own = coded.getFormat();
      boolean lossy = !hasOwnWidth(own);
      boolean floats = own.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
      PcmFormat format =
          DecodedAudio.format(
              floats ? PcmFormat.Encoding.FLOAT : PcmFormat.Encoding.SIGNED,
              own.getSampleRate(),
              lossy ? Short.SIZE : own.getSampleSizeInBits(),
              own.getChannels());
      AudioFormat target =
          new AudioFormat(
              floats ? own.getEncoding() : AudioFormat.Encoding.PCM_SIGNED,
              own.getSampleRate(),
              format.bits(),
              format.channels(),
              format.frameSize(),
              own.getSampleRate(),
              false,
              neutralOptions(format.channels()));
      InputStream samples =
          new JavaSoundReader(in, Primerate.convert(target, coded), format.frameSize(), stated);
      return new DecodedAudio(
          own.getEncoding().toString().toLowerCase(Locale.ROOT),
          format,
          lossy,
          ByteSource.UNKNOWN,
          samples);
    } catch (UnsupportedAudioFileException e) {
      return null;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw failure(e);
    }
  }

  /** The width of a compressed sample, as in ADPCM and G.711, is not that of a decoded one. */
  private static boolean hasOwnWidth(AudioFormat format) {
    AudioFormat.Encoding encoding = format.getEncoding();
    return format.getSampleSizeInBits() >= Byte.SIZE
        && !encoding.equals(AudioFormat.Encoding.ULAW)
        && !encoding.equals(AudioFormat.Encoding.ALAW);
  }

  /** This step only decodes, so options from system properties must not apply to it too. */
  private static Map<String, Object> neutralOptions(int channels) {
    double[][] unmixed = new double[channels][channels];
    for (int channel = 0; channel < channels; channel++) {
      unmixed[channel][channel] = 1;
    }
    return ResamplerOptions.defaults()
        .withGain(0)
        .withDither(Dither.NONE)
        .withMix(unmixed)
        .toProperties();
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    int count = 0;
    try {
      for (int tries = 0; count == 0 && tries < MOST_EMPTY_READS; tries++) {
        count = decoded.read(block);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      throw failure(e);
    }
    if (count > 0) {
      total += count;
      return ByteBuffer.wrap(block, 0, count);
    } else if (total == 0) {
      throw new IOException("a decoder on the class path claims it, but gives no audio");
    }
    in.warnIfShort(total / frameSize, stated);
    ByteSource bytes = in.bytes();
    if (stated <= 0 && bytes.canSeek() && bytes.position() < bytes.size() * 0.9) {
      in.warn("its decoder stopped after " + bytes.position() + " of " + bytes.size() + " bytes");
    }
    return null;
  }

  /** Other people's decoders meet a damaged file with any exception. */
  private static IOException failure(Throwable cause) {
    return new IOException(
        "a decoder on the class path failed on it: "
            + Objects.requireNonNullElse(cause.getMessage(), "it may be damaged"),
        cause);
  }
}
