package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Objects;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.AudioFileWriter;

/**
 * The service that keeps the header true when {@link AudioSystem} saves a converted stream. The
 * JDK's writers trust a declared length, but a source that is truncated, or was partly read, gives
 * less. This writes nothing itself: it hands our streams on to those writers with a length that
 * holds, or with none, so that they count. It declines all other streams and lists no types.
 */
public final class PrimerateFileWriter extends AudioFileWriter {
  /** The most audio that is held in memory to learn the length for a header that comes first. */
  private static final int READ_AHEAD_BYTES = 16 << 20;

  /** A stream on its way to the JDK's writers. {@link AudioSystem} offers it to us again. */
  private static class HandedOn extends AudioInputStream {
    HandedOn(InputStream audio, AudioFormat format, long frames) {
      super(audio, format, frames);
    }

    long framesMissing() {
      return frameLength - framePos;
    }
  }

  /** Does nothing, since {@link AudioSystem} makes a new writer for every call. */
  public PrimerateFileWriter() {}

  @Override
  public AudioFileFormat.Type[] getAudioFileTypes() {
    return new AudioFileFormat.Type[0];
  }

  @Override
  public AudioFileFormat.Type[] getAudioFileTypes(AudioInputStream stream) {
    Objects.requireNonNull(stream);
    return new AudioFileFormat.Type[0];
  }

  @Override
  public int write(AudioInputStream stream, AudioFileFormat.Type type, File out)
      throws IOException {
    Objects.requireNonNull(out);
    requireOurs(stream, type);
    if (out.exists() && !out.isFile()) {
      throw new IllegalArgumentException("the header in a pipe or a device cannot be mended");
    }
    return AudioSystem.write(new HandedOn(stream, stream.getFormat(), NOT_SPECIFIED), type, out);
  }

  @Override
  public int write(AudioInputStream stream, AudioFileFormat.Type type, OutputStream out)
      throws IOException {
    Objects.requireNonNull(out);
    ConvertedStream converted = requireOurs(stream, type);
    AudioFormat format = stream.getFormat();
    if (converted.isWhole() || !AudioSystem.isFileTypeSupported(type, stream)) {
      throw new IllegalArgumentException("this stream is left to another writer");
    } else if (type.equals(AudioFileFormat.Type.AU)
        || format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT)) {
      // AU can say that its length is unknown, and the writer of float WAV counts in any case.
      return AudioSystem.write(new HandedOn(stream, format, NOT_SPECIFIED), type, out);
    }
    HandedOn measured = readAhead(stream, converted);
    int written = AudioSystem.write(measured, type, out);
    if (measured.framesMissing() > 0) {
      throw new IOException(
          "the source ended early, so the header that was written promises "
              + measured.framesMissing()
              + " frames too many; write to a File, where it can be mended");
    }
    return written;
  }

  /** Reads just past what the source holds now. If it ends there, the length is known. */
  private static HandedOn readAhead(AudioInputStream stream, ConvertedStream converted)
      throws IOException {
    int frameSize = stream.getFormat().getFrameSize();
    boolean passesLengthOn = stream.getFrameLength() == converted.getFrameLength();
    long declared = passesLengthOn ? converted.framesLeft() : stream.getFrameLength();
    long limit = Math.min(converted.framesInSight() * frameSize, READ_AHEAD_BYTES);
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    byte[] block = new byte[ProviderFaults.SAFE_REQUEST_FRAMES * frameSize];
    int count = 0;
    while (start.size() <= limit && (count = stream.read(block)) > 0) {
      start.write(block, 0, count);
    }
    InputStream all =
        new SequenceInputStream(new ByteArrayInputStream(start.toByteArray()), unclosable(stream));
    return new HandedOn(all, stream.getFormat(), count < 0 ? start.size() / frameSize : declared);
  }

  /** A {@link SequenceInputStream} closes what it has read, and a writer must not. */
  private static InputStream unclosable(AudioInputStream stream) {
    return new HandedOn(stream, stream.getFormat(), NOT_SPECIFIED) {
      @Override
      public void close() {}
    };
  }

  /**
   * Returns our stream in this one, or throws what makes {@link AudioSystem} try another writer.
   */
  private static ConvertedStream requireOurs(AudioInputStream stream, AudioFileFormat.Type type) {
    Objects.requireNonNull(stream);
    boolean ofTheJdk =
        type.equals(AudioFileFormat.Type.WAVE)
            || type.equals(AudioFileFormat.Type.AIFF)
            || type.equals(AudioFileFormat.Type.AU);
    ConvertedStream converted =
        ofTheJdk && stream.getFrameLength() >= 0 && !(stream instanceof HandedOn)
            ? Unwrapper.find(stream)
            : null;
    if (converted == null || converted.getFrameLength() < 0) {
      throw new IllegalArgumentException("this stream is left to another writer");
    }
    return converted;
  }
}
