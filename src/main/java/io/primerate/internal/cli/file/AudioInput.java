package io.primerate.internal.cli.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/** An open file or pipe of audio: one of our {@link FileType}s, or whatever Java Sound can read. */
public final class AudioInput implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Counter counter;
  private final long fileSize;
  private final @Nullable FileType type;
  private final @Nullable Header header;
  private final AudioInputStream stream;

  private AudioInput(
      Counter counter,
      long fileSize,
      @Nullable FileType type,
      @Nullable Header header,
      AudioInputStream stream) {
    this.counter = counter;
    this.fileSize = fileSize;
    this.type = type;
    this.header = header;
    this.stream = stream;
  }

  /**
   * Opens a path by its content, or as raw samples if their format is given.
   *
   * @param standardInput what {@link FileNames#STANDARD} stands for
   */
  public static AudioInput open(Path path, @Nullable AudioFormat raw, InputStream standardInput)
      throws IOException {
    boolean standard = path.equals(FileNames.STANDARD);
    long size = !standard && Files.isRegularFile(path) ? Files.size(path) : Header.UNKNOWN;
    Counter counter = new Counter(standard ? standardInput : Files.newInputStream(path), size);
    try {
      BufferedInputStream in = new BufferedInputStream(counter, BUFFER_BYTES);
      HeaderReader reader = new HeaderReader(in, size);
      FileType type = raw == null ? sniff(reader, path) : FileType.RAW;
      if (type == null) {
        return new AudioInput(counter, size, null, null, AudioSystem.getAudioInputStream(in));
      }
      Header header =
          raw == null ? readHeader(type, reader) : new Header(raw, 0, 0, Header.UNKNOWN);
      if (reader.position() != header.dataOffset()) {
        if (size == Header.UNKNOWN) {
          throw new IOException(
              "the format comes after the samples, which a pipe cannot go back to");
        }
        counter.close();
        counter = new Counter(Files.newInputStream(path), size);
        in = new BufferedInputStream(counter, BUFFER_BYTES);
        in.skipNBytes(header.dataOffset());
      }
      return new AudioInput(counter, size, type, header, samples(in, header, size));
    } catch (UnsupportedAudioFileException e) {
      counter.close();
      throw new IOException("not WAV, AIFF or AU, and no decoder on the class path reads it", e);
    } catch (IOException | RuntimeException e) {
      counter.close();
      throw e;
    }
  }

  private static @Nullable FileType sniff(HeaderReader reader, Path path) throws IOException {
    String start = new String(reader.peek(12).array(), StandardCharsets.ISO_8859_1);
    if (start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE")) {
      return FileType.WAV;
    } else if (start.matches("(?s)FORM....AIF[FC]")) {
      return FileType.AIFF;
    } else if (start.startsWith(".snd") || start.startsWith("dns.")) {
      return FileType.AU;
    } else if (FileType.of(path) == FileType.RAW) {
      throw new IOException("raw samples have no header; describe them with --in-rate");
    } else if (start.isEmpty()) {
      throw new IOException("it is empty");
    } else if (start.startsWith("MThd")) {
      // Java Sound would render it with its synthesiser.
      throw new IOException("MIDI is not sampled audio");
    }
    return null;
  }

  private static Header readHeader(FileType type, HeaderReader reader) throws IOException {
    if (type == FileType.WAV) {
      return new WavReader(reader).read();
    }
    return type == FileType.AIFF ? new AiffReader(reader).read() : AuHeader.read(reader);
  }

  /** The length is what is really there, wherever that can be known. */
  private static AudioInputStream samples(InputStream in, Header header, long fileSize) {
    long bytes = header.dataBytes();
    if (fileSize != Header.UNKNOWN) {
      long present = fileSize - header.dataOffset();
      bytes = bytes == Header.UNKNOWN ? present : Math.min(bytes, present);
    }
    AudioFormat format = header.format();
    long frames =
        bytes == Header.UNKNOWN ? AudioSystem.NOT_SPECIFIED : bytes / format.getFrameSize();
    return new AudioInputStream(in, format, frames);
  }

  /** The samples, which may be compressed. */
  public AudioInputStream stream() {
    return stream;
  }

  /** The container, or null if it is none of ours. */
  public @Nullable FileType type() {
    return type;
  }

  /** WAV's speaker positions, or 0. */
  public int channelMask() {
    return header == null ? 0 : header.channelMask();
  }

  /** Whether the stream's length can be relied on. */
  public boolean hasExactLength() {
    return header != null && fileSize != Header.UNKNOWN;
  }

  /** The part of the file that has been read, or 0 for a pipe. */
  public double progress() {
    return fileSize > 0 ? (double) counter.count / fileSize : 0;
  }

  /** Once everything is read: how the input fell short of its header, or null if it did not. */
  public @Nullable String shortfall() {
    if (header == null) {
      return null;
    }
    int frameSize = header.format().getFrameSize();
    long present = counter.count - header.dataOffset();
    if (present / frameSize < header.dataBytes() / frameSize) {
      long claimed = header.dataBytes() / frameSize;
      return "truncated: converted " + present / frameSize + " of " + claimed + " frames";
    }
    boolean ragged = type == FileType.RAW && present % frameSize != 0;
    return ragged ? "truncated: the last frame is incomplete" : null;
  }

  @Override
  public void close() throws IOException {
    counter.close();
  }

  private static final class Counter extends FilterInputStream {
    private final boolean pipe;
    private long count;

    Counter(InputStream in, long size) {
      super(in);
      pipe = size == Header.UNKNOWN;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      count += Math.max(0, read);
      return read;
    }

    @Override
    public long skip(long bytes) throws IOException {
      long skipped =
          pipe ? Math.max(0, in.read(new byte[(int) Math.min(bytes, 4096)])) : in.skip(bytes);
      count += skipped;
      return skipped;
    }

    /** A channel would try to seek for the answer, which a pipe refuses. */
    @Override
    public int available() throws IOException {
      return pipe ? 0 : in.available();
    }
  }
}
