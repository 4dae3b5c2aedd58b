package io.primerate.internal.files.matroska;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the elements of a file, and finds its way back after damage.
 *
 * <p>It steps into segments and clusters without keeping track of the nesting, since an id says
 * where it belongs. So it does not matter whether their sizes are known, which in a browser's
 * recording they are not. A size that is there only serves to notice a cut.
 */
final class ElementReader {
  static final String DAMAGED = "damaged: parts of the file that could not be read are missing";
  private static final String TRUNCATED = "truncated: a recording ends in the middle of its data";

  /** The most bytes that are looked at in one piece. */
  private static final int LARGEST_BODY = 4 << 20;

  /** How far ahead the element is looked for that confirms a doubtful one. */
  private static final int CONFIRM_BYTES = 1 << 14;

  /** A block's track, timestamp and flags, if the track's number has one byte. */
  private static final int BLOCK_HEADER_BYTES = 4;

  private static final int RESERVED_BLOCK_FLAGS = 0x70;

  private final ReadContext in;
  private final ByteSource bytes;

  /** Where the latest element, cluster and segment end. An unknown size counts as 0. */
  private long elementEnd;

  private long clusterEnd;
  private long segmentEnd;
  private boolean segmentHasSize;
  private long checkedUpTo;

  ElementReader(ReadContext in) {
    this.in = in;
    bytes = in.bytes();
    elementEnd = bytes.position();
  }

  /** Makes the element at a position the next one, in an input that can seek. */
  void returnTo(long position) {
    elementEnd = position;
    clusterEnd = 0;
  }

  /** Moves to the body of the next element and returns its header, or returns null at the end. */
  Ebml.@Nullable Header next() throws IOException {
    bytes.seek(elementEnd);
    while (bytes.peek(1).hasRemaining()) {
      Ebml.Header header = Ebml.headerAt(bytes.peek(Ebml.LONGEST_HEADER), 0);
      if (header != null && isBelievable(header)) {
        int cut = findNextRecording(header);
        if (cut == 0) {
          enter(header);
          return header;
        }
        in.warn(TRUNCATED);
        bytes.seek(bytes.position() + cut);
      } else if (!in.readTrailingTag()) {
        skipDamage(header);
      }
    }
    warnIfCut();
    return null;
  }

  /** The first bytes of the current body: all of them, unless it is cut or far too large. */
  ByteBuffer peekBody(long count) throws IOException {
    return bytes.peek((int) Math.min(Math.min(count, LARGEST_BODY), elementEnd - bytes.position()));
  }

  private static boolean isEntered(Ebml.Header header) {
    return header.id() == Ids.SEGMENT || header.id() == Ids.CLUSTER;
  }

  private boolean isBelievable(Ebml.Header header) throws IOException {
    if (isEntered(header)) {
      return true;
    }
    long end = bytes.position() + header.length() + header.size();
    boolean leavesCluster =
        bytes.position() < clusterEnd && end > clusterEnd && !Ids.isSection(header.id());
    if (header.size() < 0 || leavesCluster || (bytes.canSeek() && end > bytes.size())) {
      return false;
    }
    // Later versions may add elements, but the short ids, which damage is likely to hit, are taken.
    return Ids.isKnown(header.id()) || (header.id() > 0xFF && after(header) != null);
  }

  private void enter(Ebml.Header header) throws IOException {
    if (header.id() == Ids.EBML) {
      warnIfCut();
      clusterEnd = 0;
      segmentEnd = 0;
    }
    bytes.seek(bytes.position() + header.length());
    long end = bytes.position() + Math.max(0, header.size());
    elementEnd = isEntered(header) ? bytes.position() : end;
    if (header.id() == Ids.SEGMENT) {
      segmentEnd = end;
      segmentHasSize = header.size() > 0;
    } else if (header.id() == Ids.CLUSTER) {
      clusterEnd = end;
      checkCluster(header.size());
    }
  }

  private void warnIfCut() {
    if (bytes.position() < Math.max(elementEnd, Math.max(clusterEnd, segmentEnd))) {
      in.warn(TRUNCATED);
    }
  }

  /** A cluster may start with a checksum of the rest of it. Nothing else shows a changed packet. */
  private void checkCluster(long size) throws IOException {
    Ebml.Header first = Ebml.headerAt(bytes.peek(Ebml.LONGEST_HEADER), 0);
    if (first == null
        || first.id() != Ids.CRC
        || size < Ebml.LONGEST_HEADER + Integer.BYTES
        || size > LARGEST_BODY
        || bytes.position() < checkedUpTo) {
      return;
    }
    checkedUpTo = clusterEnd;
    ByteBuffer cluster = bytes.peek((int) size).order(ByteOrder.LITTLE_ENDIAN);
    if (cluster.limit() == size) {
      int stated = cluster.position(first.length()).getInt();
      CRC32 actual = new CRC32();
      actual.update(cluster);
      if (stated != (int) actual.getValue()) {
        in.warn("damaged: a checksum is wrong, so some of the audio may be too");
      }
    }
  }

  /**
   * A recording may be cut at any byte and have another joined to it. This returns where within the
   * next element another starts, or 0.
   */
  private int findNextRecording(Ebml.Header header) throws IOException {
    boolean searchesBody = !isEntered(header) && header.id() != Ids.ATTACHMENTS;
    int length = header.length() + (int) (searchesBody ? Math.min(header.size(), LARGEST_BODY) : 0);
    ByteBuffer element = bytes.peek(length + Ebml.LONGEST_HEADER);
    int last = Math.min(length, element.limit() - Ebml.LONGEST_HEADER);
    for (int at = 1; at < last; at++) {
      if (element.getInt(at) == Ids.EBML && isFileHeader(element, at)) {
        return at;
      }
    }
    return 0;
  }

  /** The ids of a file header's fields all start with the same byte. */
  private static boolean isFileHeader(ByteBuffer bytes, int at) {
    Ebml.Header header = Ebml.headerAt(bytes, at);
    return header != null
        && at + header.length() < bytes.limit()
        && bytes.get(at + header.length()) == 0x42;
  }

  /** The known element that follows the one that starts here, or null. */
  private Ebml.@Nullable Header after(Ebml.Header header) throws IOException {
    if (header.size() < 0 || header.size() > CONFIRM_BYTES) {
      return null;
    }
    int length = header.length() + (int) header.size();
    Ebml.Header next = Ebml.headerAt(bytes.peek(length + Ebml.LONGEST_HEADER), length);
    return next != null && Ids.isKnown(next.id()) ? next : null;
  }

  /** Moves to the next section or block. Bytes after a whole segment are no loss. */
  private void skipDamage(Ebml.@Nullable Header header) throws IOException {
    boolean afterSegment = segmentHasSize && bytes.position() == segmentEnd;
    long start = bytes.position();
    long claimed = header != null && Ids.isKnown(header.id()) ? header.size() : 0;
    boolean found = false;
    while (!found && bytes.read() >= 0) {
      found = isSectionOrBlock();
    }
    boolean goesOn = found && !bytes.peekText(4).equals(MatroskaFormat.SIGNATURE);
    if (goesOn || !afterSegment) {
      boolean isCut = !goesOn && bytes.position() - start < Ebml.LONGEST_HEADER + claimed;
      in.warn(isCut ? TRUNCATED : DAMAGED);
    }
    clusterEnd = 0;
  }

  /** One cluster can hold half a minute, so blocks count too, where two of them stand in a row. */
  private boolean isSectionOrBlock() throws IOException {
    ByteBuffer next = bytes.peek(Ebml.LONGEST_HEADER);
    if (next.limit() < Integer.BYTES
        || (Byte.toUnsignedInt(next.get(0)) != Ids.SIMPLE_BLOCK
            && !Ids.isSection(next.getInt(0)))) {
      return false;
    }
    Ebml.Header header = Ebml.headerAt(next, 0);
    if (header == null || header.id() != Ids.SIMPLE_BLOCK) {
      return header != null;
    }
    Ebml.Header second = looksLikeBlock(header.length()) ? after(header) : null;
    return second != null
        && second.id() == Ids.SIMPLE_BLOCK
        && looksLikeBlock(header.length() + (int) header.size() + second.length());
  }

  /** Whether the body at an offset has a track's number below 16, and no reserved flag. */
  private boolean looksLikeBlock(int at) throws IOException {
    ByteBuffer block = bytes.peek(at + BLOCK_HEADER_BYTES);
    return block.limit() == at + BLOCK_HEADER_BYTES
        && (block.get(at) & 0xF0) == 0x80
        && (block.get(at + BLOCK_HEADER_BYTES - 1) & RESERVED_BLOCK_FLAGS) == 0;
  }
}
