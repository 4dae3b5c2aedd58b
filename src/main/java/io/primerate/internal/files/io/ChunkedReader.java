package io.primerate.internal.files.io;

import io.primerate.internal.engine.pcm.PlaceholderSizes;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * The base of the readers of WAV and AIFF. Such a file is a row of chunks in any order, each with a
 * name of four letters and a size. One describes the samples, and one holds them.
 */
public abstract class ChunkedReader implements SampleData.Tail {
  /** Chunks that are dropped without a warning: padding, and figures that a conversion outdates. */
  private static final Set<String> DISPENSABLE =
      Set.of(
          "JUNK", "junk", "PAD ", "FLLR", "fact", "PEAK", "levl", "FVER", "minf", "elm1", "MD5 ");

  private static final Set<String> ESSENTIAL =
      Set.of("fmt ", "data", "COMM", "SSND", "RIFF", "RIFX", "RF64", "FORM");

  private static final int CHUNK_HEADER = 8;

  protected final ReadContext in;
  private final ByteSource bytes;
  private final String dataId;
  private final long formStart;

  /** The position at which the file ends, according to its outermost chunk. */
  protected long formEnd;

  protected ChunkedReader(ReadContext in, String dataId) {
    this.in = in;
    this.dataId = dataId;
    bytes = in.bytes();
    formStart = bytes.position();
  }

  /** Reads the chunk if it describes the samples, and returns whether it did. */
  protected abstract boolean readFormat(String id, long size) throws IOException;

  protected abstract boolean hasFormat();

  /** Whether the format says that there are no samples, so that their chunk may be missing. */
  protected boolean isEmpty() {
    return false;
  }

  /**
   * Moves from the start of the data chunk's body to the first sample, and returns the bytes of
   * samples that the header claims, or {@link ByteSource#UNKNOWN}.
   */
  protected abstract long openData(long size) throws IOException;

  protected abstract boolean isMetadata(String id);

  protected abstract void readMetadata(String id, ByteBuffer body, Metadata into);

  /** The audio that starts at the input's position, for which the header claims so many bytes. */
  protected abstract JoinedFiles.Part audio(long claimed) throws IOException;

  /** Reads from the first chunk up to the samples. */
  protected final JoinedFiles.Part readChunks() throws IOException {
    long dataOffset = ByteSource.UNKNOWN;
    long claimed = 0;
    while (!hasFormat() || dataOffset == ByteSource.UNKNOWN) {
      if (isEmpty() && bytes.peek(CHUNK_HEADER).remaining() < CHUNK_HEADER) {
        return audio(0);
      }
      String id = in.tag();
      long size = in.u32();
      long start = in.position();
      if (id.equals(dataId)) {
        claimed = openData(size);
        dataOffset = in.position();
        if (hasFormat()) {
          break;
        } else if (!bytes.canSeek()) {
          throw new IOException(
              "the format comes after the samples, which a pipe cannot go back to");
        }
      } else if (!readFormat(id, size)) {
        readOther(id, size);
      }
      in.skipTo(start + size);
      skipPad(size);
    }
    bytes.seek(dataOffset);
    return audio(claimed);
  }

  private void readOther(String id, long size) throws IOException {
    if (isMetadata(id)) {
      in.readMetadata("the chunk " + id.trim(), size, (body, into) -> readMetadata(id, body, into));
    } else if (size > 0 && !isKnown(id)) {
      in.metadata().leaveUnread(isName(id) ? "the chunk " + id.trim() : "a chunk without a name");
    }
  }

  /**
   * Skips the pad byte that follows a chunk of odd size. Some writers leave it out and some do not
   * make it 0, so we look at where the next chunk seems to start.
   */
  private void skipPad(long size) throws IOException {
    if (size % 2 == 1 && chunkLikeness(1) >= chunkLikeness(0)) {
      bytes.read();
    }
  }

  /**
   * How much the bytes at this offset look like a chunk: 2 for a known name, 1 for a plausible name
   * and size, and 0 otherwise.
   */
  private int chunkLikeness(int offset) throws IOException {
    ByteBuffer next = bytes.peek(offset + CHUNK_HEADER).order(in.order());
    if (next.remaining() < offset + CHUNK_HEADER) {
      return 0;
    }
    String id = Fields.takeName(next.position(offset), 4);
    long end = in.position() + offset + CHUNK_HEADER + Integer.toUnsignedLong(next.getInt());
    if (isKnown(id)) {
      return 2;
    }
    return isName(id) && end <= (bytes.canSeek() ? bytes.size() : formEnd) ? 1 : 0;
  }

  private boolean isKnown(String id) {
    return isMetadata(id) || DISPENSABLE.contains(id) || ESSENTIAL.contains(id);
  }

  private static boolean isName(String id) {
    for (int i = 0; i < id.length(); i++) {
      char letter = id.charAt(i);
      if (letter > 'z' || !(Character.isLetterOrDigit(letter) || letter == ' ' || letter == '_')) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final boolean starts(long dataBytes) throws IOException {
    int pad = (int) (dataBytes % 2);
    return chunkLikeness(0) > 0 || chunkLikeness(pad) > 0 || startsTag(0) || startsTag(pad);
  }

  private boolean startsTag(int offset) throws IOException {
    String next = bytes.peekText(offset + CHUNK_HEADER);
    return next.startsWith("ID3", offset)
        || next.startsWith("APETAGEX", offset)
        || (next.startsWith("TAG", offset)
            && bytes.peek(1024).remaining() == offset + Id3Reader.VERSION_1);
  }

  /** Whether a chunk of this file starts here, and not a further file. */
  private boolean startsChunk() throws IOException {
    return chunkLikeness(0) > 0 && !headers().startsHere(bytes);
  }

  @Override
  public final boolean isPadded() {
    return true;
  }

  @Override
  public final long statedEnd() {
    return PlaceholderSizes.isPossible(formEnd - formStart - CHUNK_HEADER) ? 0 : formEnd;
  }

  @Override
  public final void read(long dataBytes) throws IOException {
    if (!startsTag(0) || chunkLikeness(0) > 0) {
      skipPad(dataBytes);
    }
    while (startsChunk() || in.readTrailingTag()) {
      if (startsChunk()) {
        String id = in.tag();
        long size = in.u32();
        long end = in.position() + size;
        if (id.equals(dataId) || id.equals("RIFF") || id.equals("FORM")) {
          in.warn("more audio follows under a header of its own, and was left out");
        }
        readOther(id, size);
        bytes.seek(end);
        skipPad(size);
      }
    }
  }
}
