package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/**
 * The samples of files that were joined end to end, each with a header of its own, as streaming
 * speech synthesis sends them. The first gives the format and the metadata of the whole.
 */
public final class JoinedFiles extends BlockStream {
  /** Thousands of parts may each have a fault, so their warnings stop at this many in all. */
  private static final int MOST_WARNINGS = 8;

  private static final int COUNTED_BYTES = 1 << 16;

  /** One of the files: its audio, and the bytes that this is made from. */
  public record Part(DecodedAudio audio, SampleData data) {}

  /** A format's way to read one file. */
  public interface Reader {
    /** Reads the header at the input's position, up to the first sample. */
    Part read(ReadContext in) throws IOException;
  }

  private final ReadContext in;
  private final Reader reader;

  /** If the frames are only counted, this stands in for every block of samples. */
  private final @Nullable ByteBuffer standIn;

  private Part part;
  private BlockDecoder frames;
  private ReadContext partContext;
  private long framesCounted;
  private boolean formatChanged;
  private boolean ended;

  private JoinedFiles(ReadContext in, Reader reader, Part first, boolean counting) {
    this.in = in;
    this.reader = reader;
    standIn = counting ? ByteBuffer.allocate(COUNTED_BYTES) : null;
    part = first;
    partContext = in;
    frames = wholeFrames(first);
  }

  /** Opens the file at the input's position, together with any that follow it. */
  public static DecodedAudio open(ReadContext in, Reader reader) throws IOException {
    Part first = reader.read(in);
    DecodedAudio audio = first.audio;
    long length = ByteSource.UNKNOWN;
    boolean oneFormat = false;
    if (in.bytes().canSeek()) {
      if (first.data.nextFile() == ByteSource.UNKNOWN) {
        return audio;
      }
      JoinedFiles counted = new JoinedFiles(in, reader, first, true);
      length = new UniformStream(counted, counted::format, in).countFrames();
      oneFormat = !counted.formatChanged;
    }
    JoinedFiles parts = new JoinedFiles(in, reader, first, false);
    return new DecodedAudio(
        audio.encoding(),
        audio.format(),
        audio.lossy(),
        length,
        length < 0 ? audio.claimedFrames() : length,
        oneFormat ? parts : new UniformStream(parts, parts::format, in));
  }

  /** A part's last frame may be cut, and would then shift all the bytes of the next part. */
  private static BlockDecoder wholeFrames(Part part) {
    int frameSize = part.audio.format().frameSize();
    return new BlockDecoder(part.audio.samples(), frameSize, frameSize);
  }

  private PcmFormat format() {
    return part.audio.format();
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    ByteBuffer block = standIn == null ? frames.nextBlock() : countMore(standIn);
    return block == null && openNextPart() ? ByteBuffer.allocate(0) : block;
  }

  private @Nullable ByteBuffer countMore(ByteBuffer block) {
    int frameSize = format().frameSize();
    long count = Math.min(part.audio.frames() - framesCounted, block.capacity() / frameSize);
    framesCounted += count;
    return count > 0 ? block.clear().limit((int) count * frameSize) : null;
  }

  @Override
  public long skip(long wanted) throws IOException {
    long skipped = frames.skip(wanted);
    while (skipped < wanted && openNextPart()) {
      skipped += frames.skip(wanted - skipped);
    }
    return skipped;
  }

  /** Moves on to the next part that can be read, and tells whether there is one. */
  private boolean openNextPart() throws IOException {
    long header = ended ? ByteSource.UNKNOWN : part.data.nextFile();
    reportOnPart();
    while (header != ByteSource.UNKNOWN) {
      ByteSource bytes = in.bytes();
      bytes.seek(header);
      partContext = new ReadContext(bytes, new Metadata(), new LinkedHashSet<>());
      try {
        start(reader.read(partContext));
        return true;
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException unreadable) {
        bytes.throwIfFailed();
        // This loses audio, so it is told however many other warnings there are.
        in.warn("a file that was joined to it cannot be read, and was left out");
        warn(
            "in a file that was joined to it: "
                + (unreadable instanceof UnknownEncoding ? "it is " : "")
                + unreadable.getMessage());
        bytes.seek(Math.max(header + 1, bytes.position()));
        header =
            part.data.headers().moveToNext(bytes, Long.MAX_VALUE)
                ? bytes.position()
                : ByteSource.UNKNOWN;
      }
    }
    ended = true;
    return false;
  }

  private void start(Part next) {
    formatChanged |= !next.audio.format().equals(format());
    part = next;
    frames = wholeFrames(next);
    framesCounted = 0;
    in.warn("it is several files joined end to end, which were read as one");
  }

  /** Passes on what a later part has found, now that it has been read. */
  private void reportOnPart() {
    if (partContext.equals(in)) {
      return;
    }
    for (String warning : partContext.warnings()) {
      warn("in a file that was joined to it: " + warning);
    }
    Metadata own = partContext.metadata();
    boolean sameTags = !own.hasTags() || own.tags().equals(in.metadata().tags());
    if (!sameTags || !own.markers.isEmpty() || !own.loops.isEmpty() || !own.pictures.isEmpty()) {
      in.metadata().leaveUnread("the metadata of the files that were joined to the first");
    }
  }

  private void warn(String warning) {
    if (in.warnings().size() < MOST_WARNINGS) {
      in.warn(warning);
    }
  }
}
