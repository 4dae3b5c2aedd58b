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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import javax.sound.sampled.spi.FormatConversionProvider;
import org.jspecify.annotations.Nullable;

/**
 * Has the decoders that are installed for Java Sound read what we cannot. They are not trusted:
 * some claim a file and give nothing, and some stop early.
 */
final class JavaSoundReader extends BlockStream {
  private static final int BLOCK_BYTES = 1 << 14;
  private static final int STREAM_BUFFER = 1 << 16;

  /** A decoder may answer 0 as it passes over a header. One that keeps doing so has ended. */
  private static final int MOST_EMPTY_READS = 1000;

  private final ReadContext in;
  private final InputStream decoded;
  private final int frameSize;
  private final long stated;

  /** Whether the decoder reads our bytes, so that their position shows how far it got. */
  private final boolean streamed;

  private final byte[] block = new byte[BLOCK_BYTES];
  private long total;

  /** The first block, which was read ahead to see whether the decoder gives anything. */
  private @Nullable ByteBuffer first;

  private JavaSoundReader(
      ReadContext in, InputStream decoded, int frameSize, long stated, boolean streamed)
      throws IOException {
    this.in = in;
    this.decoded = decoded;
    this.frameSize = frameSize;
    this.stated = stated;
    this.streamed = streamed;
    first = decodeBlock();
  }

  /** Whether any reader is installed besides the JDK's, which know no more than ours. */
  static boolean hasDecoders() {
    try {
      return ServiceLoader.load(AudioFileReader.class).stream()
          .anyMatch(reader -> !reader.type().getName().startsWith("com.sun.media.sound."));
    } catch (ServiceConfigurationError oneIsBroken) {
      // Java Sound passes over that one, and may find others.
      return true;
    }
  }

  /**
   * Opens the input's bytes as a stream, or returns null if no decoder claims them.
   *
   * @param stated the frames that the file says it has at least
   */
  static @Nullable DecodedAudio ofStream(ReadContext in, long stated) throws IOException {
    try {
      InputStream bytes = new BufferedInputStream(in.bytes(), STREAM_BUFFER);
      return decode(AudioSystem.getAudioInputStream(bytes), in, stated, true);
    } catch (UnsupportedAudioFileException e) {
      return null;
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      throw failure(e);
    }
  }

  /** Opens a file with the input's bytes, or returns null if no decoder claims it. */
  static @Nullable DecodedAudio ofFile(Path file, FileFormat recognised, ReadContext in)
      throws IOException {
    try {
      AudioInputStream coded = open(file, in);
      in.bytes().closeOnRelease(coded);
      // mp3spi finds frames in the bytes of any compressed file, and makes noise of them.
      boolean mistaken =
          recognised instanceof ExternalFormat
              && coded.getFormat().getEncoding().toString().matches("MPEG\\w+L[123]");
      return mistaken ? null : decode(coded, in, leastFrames(coded), false);
    } catch (UnsupportedAudioFileException e) {
      return null;
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      throw failure(e);
    }
  }

  /** A decoder counts in packets and may only estimate, so a tenth less is no loss yet. */
  private static long leastFrames(AudioInputStream coded) {
    AudioFormat own = coded.getFormat();
    return own.getFrameRate() > 0
        ? (long) (0.9 * (coded.getFrameLength() - 2) / own.getFrameRate() * own.getSampleRate())
        : 0;
  }

  /** Some decoders only take files, and some only streams. */
  private static AudioInputStream open(Path file, ReadContext in)
      throws IOException, UnsupportedAudioFileException {
    try {
      return AudioSystem.getAudioInputStream(file.toFile());
    } catch (UnsupportedAudioFileException notAsFile) {
      InputStream bytes = new BufferedInputStream(Files.newInputStream(file), STREAM_BUFFER);
      in.bytes().closeOnRelease(bytes);
      return AudioSystem.getAudioInputStream(bytes);
    }
  }

  private static DecodedAudio decode(
      AudioInputStream coded, ReadContext in, long stated, boolean streamed) throws IOException {
    AudioFormat own = coded.getFormat();
    boolean lossy = !hasOwnWidth(own);
    AudioInputStream source = lossy ? asFloatsIfAble(coded) : coded;
    boolean floats = source.getFormat().getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
    PcmFormat format =
        DecodedAudio.format(
            floats ? PcmFormat.Encoding.FLOAT : PcmFormat.Encoding.SIGNED,
            own.getSampleRate(),
            lossy && !floats ? Short.SIZE : source.getFormat().getSampleSizeInBits(),
            own.getChannels());
    AudioFormat target =
        new AudioFormat(
            floats ? AudioFormat.Encoding.PCM_FLOAT : AudioFormat.Encoding.PCM_SIGNED,
            own.getSampleRate(),
            format.bits(),
            format.channels(),
            format.frameSize(),
            own.getSampleRate(),
            false,
            neutralOptions(format.channels()));
    InputStream decoded = Primerate.convert(target, source);
    in.bytes().closeOnRelease(decoded);
    InputStream samples = new JavaSoundReader(in, decoded, format.frameSize(), stated, streamed);
    return new DecodedAudio(
        own.getEncoding().toString().toLowerCase(Locale.ROOT),
        format,
        lossy,
        ByteSource.UNKNOWN,
        samples);
  }

  /**
   * ffsampledsp can give a lossy codec's samples without rounding or clipping them. Other decoders
   * claim that too, but only relabel their integers.
   */
  private static AudioInputStream asFloatsIfAble(AudioInputStream coded) {
    AudioFormat own = coded.getFormat();
    float rate = own.getSampleRate();
    int channels = own.getChannels();
    AudioFormat floats =
        new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT,
            rate,
            Float.SIZE,
            channels,
            Float.BYTES * channels,
            rate,
            false);
    if ("ffsampledsp".equals(own.getProperty("provider"))) {
      for (FormatConversionProvider provider : ServiceLoader.load(FormatConversionProvider.class)) {
        if (provider.getClass().getName().contains("ffsampledsp")
            && provider.isConversionSupported(floats, own)) {
          return provider.getAudioInputStream(floats, coded);
        }
      }
    }
    return coded;
  }

  /** The width of a compressed sample, as in AAC, ADPCM and G.711, is not that of a decoded one. */
  private static boolean hasOwnWidth(AudioFormat format) {
    AudioFormat.Encoding encoding = format.getEncoding();
    return format.getSampleSizeInBits() >= Byte.SIZE
        && !encoding.toString().matches(".*AAC.*|WMA \\d")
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
    ByteBuffer next = first != null ? first : decodeBlock();
    first = null;
    return next;
  }

  private @Nullable ByteBuffer decodeBlock() throws IOException {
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
    if (streamed) {
      in.warnIfShort(total / frameSize, stated);
    } else if (total / frameSize < stated) {
      in.warn("truncated: its decoder stopped after " + total / frameSize + " frames");
    }
    ByteSource bytes = in.bytes();
    if (streamed && stated <= 0 && bytes.canSeek() && bytes.position() < bytes.size() * 0.9) {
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
