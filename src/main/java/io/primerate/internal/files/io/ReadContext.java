package io.primerate.internal.files.io;

import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a reader works with during one pass over an input: the bytes, methods to read them as a
 * header's fields, and the metadata and warnings found so far. Nothing is allocated merely because
 * a header claims a size.
 */
public final class ReadContext {
  /** The most metadata that one file may have kept in memory. */
  private static final long METADATA_BYTES = 8 << 20;

  private final ByteSource bytes;
  private final Metadata metadata;
  private final Set<String> warnings;
  private final boolean allowsFfmpeg;
  private @Nullable Runnable ffmpegListener;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long metadataBytes;
  private long mostCopiedBytes = Long.MAX_VALUE;

  /** Parses one block of metadata. If that is damaged, it may simply let its buffer throw. */
  public interface Parser {
    /** Adds what the body says. */
    void read(ByteBuffer body, Metadata into);
  }

  /** A pass that adds to this metadata and these warnings. */
  public ReadContext(ByteSource bytes, Metadata metadata, Set<String> warnings) {
    this(bytes, metadata, warnings, false);
  }

  /** A pass for which the caller may have allowed ffmpeg. */
  public ReadContext(
      ByteSource bytes, Metadata metadata, Set<String> warnings, boolean allowsFfmpeg) {
    this.bytes = bytes;
    this.metadata = metadata;
    this.warnings = warnings;
    this.allowsFfmpeg = allowsFfmpeg;
  }

  /** Whether ffmpeg may be started for what nothing else reads. */
  public boolean allowsFfmpeg() {
    return allowsFfmpeg;
  }

  /** Sets how much of a stream may be copied to a file, for a decoder that needs one. */
  public void mostCopiedBytes(long limit) {
    mostCopiedBytes = limit;
  }

  /** How much of a stream may be copied to a file. There is no limit at first. */
  public long mostCopiedBytes() {
    return mostCopiedBytes;
  }

  /** Sets who is told when ffmpeg is started. */
  public void onFfmpeg(@Nullable Runnable listener) {
    ffmpegListener = listener;
  }

  /** Tells the listener, if there is one, that ffmpeg is about to be started. */
  public void announceFfmpeg() {
    if (ffmpegListener != null) {
      ffmpegListener.run();
    }
  }

  /** The input. */
  public ByteSource bytes() {
    return bytes;
  }

  /** The metadata found so far. From a pipe, more may arrive after the samples. */
  public Metadata metadata() {
    return metadata;
  }

  /** The warnings so far, without duplicates. */
  public Set<String> warnings() {
    return warnings;
  }

  /** Notes something that the user should know. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Warns if there were fewer frames than the header claims. */
  public void warnIfShort(long frames, long claimed) {
    if (frames < claimed) {
      warn("truncated: converted " + frames + " of " + claimed + " frames");
    }
  }

  /** Sets the byte order of the numbers that are read from now on. */
  public void order(ByteOrder newOrder) {
    order = newOrder;
  }

  /** The byte order of numbers. It is big-endian at first. */
  public ByteOrder order() {
    return order;
  }

  /** The bytes before the next one. */
  public long position() {
    return bytes.position();
  }

  /** Reads a name of four letters, such as a chunk's. */
  public String tag() throws IOException {
    return Fields.takeName(take(4), 4);
  }

  /** Reads an unsigned number of 16 bits. */
  public int u16() throws IOException {
    return take(2).getChar();
  }

  /** Reads an unsigned number of 32 bits. */
  public long u32() throws IOException {
    return Integer.toUnsignedLong(take(4).getInt());
  }

  /** Reads a signed number of 64 bits. */
  public long s64() throws IOException {
    return take(8).getLong();
  }

  /** The next few bytes of a header. */
  public ByteBuffer take(int count) throws IOException {
    byte[] taken = bytes.readNBytes(count);
    if (taken.length < count) {
      throw endsEarly();
    }
    return ByteBuffer.wrap(taken).order(order);
  }

  /** Moves forward to a position within the header, and fails if the file ends before it. */
  public void skipTo(long target) throws IOException {
    if (target < position()) {
      throw new IOException("a chunk of the header is too short for its fields");
    }
    if (bytes.canSeek() && target > bytes.size()) {
      throw new IOException(
          "the header claims to go on to byte " + target + " of a file of " + bytes.size());
    }
    bytes.seek(target);
    if (position() < target) {
      throw endsEarly();
    }
  }

  private static IOException endsEarly() {
    return new IOException("the file ends inside its header, before any audio");
  }

  /** Parses the next bytes as metadata, and moves past them. Damage there never costs the audio. */
  public void readMetadata(String name, long size, Parser parser) throws IOException {
    long end = position() + size;
    if (admits(name, size)) {
      parse(name, ByteBuffer.wrap(bytes.readNBytes((int) size)).order(order), parser);
    }
    bytes.seek(end);
  }

  /** Parses bytes that have already been read as metadata. */
  public void readMetadata(String name, ByteBuffer body, Parser parser) {
    if (admits(name, body.remaining())) {
      parse(name, body, parser);
    }
  }

  private boolean admits(String name, long size) {
    if (metadataBytes + size > METADATA_BYTES) {
      metadata.leaveUnread(
          name + ", which is beyond the limit of " + (METADATA_BYTES >> 20) + " MB");
      return false;
    }
    metadataBytes += size;
    return true;
  }

  private void parse(String name, ByteBuffer body, Parser parser) {
    try {
      parser.read(body, metadata);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      metadata.leaveUnread("a damaged part of " + name);
    }
  }

  /** Reads the ID3 tag that starts here, if one does. Taggers put them around any kind of file. */
  public boolean readId3() throws IOException {
    String start = bytes.peekText(3);
    int length = start.equals("ID3") ? Id3Reader.length(bytes.peek(Id3Reader.HEADER)) : 0;
    if (length > 0) {
      readMetadata("the ID3 tag", length, Id3Reader::read);
    }
    return length > 0;
  }

  /** Reads an ID3 or APE tag such as may follow the audio, if one starts here. */
  public boolean readTrailingTag() throws IOException {
    String start = bytes.peekText(8);
    if (start.startsWith("TAG")) {
      readMetadata("the ID3 tag", Id3Reader.VERSION_1, Id3Reader::readVersion1);
      return true;
    } else if (start.equals("APETAGEX") && bytes.peek(32).remaining() == 32) {
      // Its header and its footer look alike, but for one flag.
      ByteBuffer fields = take(32).order(ByteOrder.LITTLE_ENDIAN);
      boolean isHeader = (fields.getInt(20) & 1 << 29) != 0;
      bytes.seek(position() + (isHeader ? Integer.toUnsignedLong(fields.getInt(12)) : 0));
      metadata.leaveUnread("the APE tag");
      return true;
    }
    return readId3();
  }
}
