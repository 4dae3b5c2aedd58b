package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead for frames, without moving the input. Any bytes may look like one header, so a frame
 * is known by the run of frames that it starts. Offsets count from the input's position.
 */
final class FrameSearch {
  /** So many frames in a row are taken as proof, since chance would not give them. */
  static final int RUN = 3;

  /** The most junk before the first frame, if nothing else says that the input is MP3. */
  private static final int NEAR_BYTES = 1 << 14;

  /** The most junk after an ID3 tag, and the most zeros that are looked through. */
  private static final int FAR_BYTES = 1 << 20;

  /** The range of a frame's length in the free format. */
  private static final int FEWEST_FREE_BYTES = 48;

  private static final int MOST_FREE_BYTES = 5760;

  private final ByteSource bytes;

  FrameSearch(ByteSource bytes) {
    this.bytes = bytes;
  }

  /** Whether the input is likely to be MP3. Only ID3 tags come before its position. */
  boolean findsStart() throws IOException {
    boolean tagged = bytes.position() > 0;
    int zeros = 0;
    while (zeros < FAR_BYTES && byteAt(zeros) == 0) {
      zeros++;
    }
    return zeros == FAR_BYTES ? tagged : firstRun(zeros, tagged ? FAR_BYTES : NEAR_BYTES) != null;
  }

  /**
   * The header at the position, if it starts a run or matches one that follows soon. The second is
   * a good first frame with damage after it.
   */
  @Nullable MpegHeader firstHeader() throws IOException {
    MpegHeader run = headerAt(0, 0).isValid() ? firstRun(0, NEAR_BYTES) : null;
    MpegHeader here = headerAt(0, run == null ? 0 : run.freeBytes());
    return run != null && run.matches(here) ? here : null;
  }

  private @Nullable MpegHeader firstRun(int from, int span) throws IOException {
    for (int offset = 0; offset < span && byteAt(from + offset) >= 0; offset++) {
      // A longer search gives chance more tries, and so needs more proof.
      MpegHeader found = runAt(from + offset, offset < NEAR_BYTES ? RUN : 2 * RUN, offset == 0);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** -1 beyond the end. */
  int byteAt(int offset) throws IOException {
    ByteBuffer next = bytes.peek(offset + 1);
    return next.remaining() > offset ? Byte.toUnsignedInt(next.get(offset)) : -1;
  }

  MpegHeader headerAt(int offset, int freeBytes) throws IOException {
    ByteBuffer next = bytes.peek(offset + MpegHeader.BYTES);
    int word = next.remaining() < offset + MpegHeader.BYTES ? 0 : next.getInt(offset);
    return new MpegHeader(word, freeBytes);
  }

  /**
   * The header at an offset if so many matching frames start there, or else null.
   *
   * @param expected whether a frame is due here. Fewer frames are then enough if nothing but an
   *     ID3v1 tag follows them.
   */
  @Nullable MpegHeader runAt(int offset, int frames, boolean expected) throws IOException {
    MpegHeader first = headerAt(offset, 0);
    if (!first.isValid()) {
      return null;
    } else if (first.isFreeFormat()) {
      // Quiet samples of 16 bits are full of what looks like such a header, mostly of layer 1.
      return expected || first.layer() > 1 ? freeRunAt(offset, first, 2 * frames, expected) : null;
    }
    return isRun(offset, first, frames, expected) ? first : null;
  }

  /** In the free format, only the distance to the next header tells a frame's length. */
  private @Nullable MpegHeader freeRunAt(int offset, MpegHeader first, int frames, boolean expected)
      throws IOException {
    int length = MpegHeader.BYTES;
    while (length <= MOST_FREE_BYTES && !first.matches(headerAt(offset + length, 0))) {
      length++;
    }
    MpegHeader measured = new MpegHeader(first.word(), length - first.paddingBytes());
    boolean plausible = length >= FEWEST_FREE_BYTES && length <= MOST_FREE_BYTES;
    return plausible && isRun(offset, measured, frames, expected) ? measured : null;
  }

  private boolean isRun(int offset, MpegHeader first, int frames, boolean mayEnd)
      throws IOException {
    int at = offset;
    for (int seen = 0; seen < frames; seen++) {
      MpegHeader next = headerAt(at, first.freeBytes());
      if (!first.matches(next)) {
        int rest = mayEnd ? bytes.peek(at + 2 * Id3Reader.VERSION_1).remaining() - at : -1;
        return rest == 0 || rest == Id3Reader.VERSION_1;
      }
      at += next.bytes();
    }
    return true;
  }

  /**
   * The header at the position, if a frame starts there after junk.
   *
   * @param known the header before the junk. A frame that matches it needs less proof.
   */
  @Nullable MpegHeader resume(@Nullable MpegHeader known, boolean expected) throws IOException {
    MpegHeader here = headerAt(0, known == null ? 0 : known.freeBytes());
    if (known != null && known.matches(here) && isRun(0, here, 2, true)) {
      return here;
    }
    return runAt(0, RUN, expected);
  }

  /**
   * The length of the frame at the position. It is less than its header says if the input ends
   * inside it, or if the next frame or the tag of the next file starts there.
   *
   * @param usual the header of an earlier frame
   */
  int trueLength(MpegHeader header, MpegHeader usual) throws IOException {
    int length = header.bytes();
    // A damaged bit rate may lead exactly to a later frame, over the heads of others.
    int usualEnd = usual.bytes() - usual.paddingBytes() + header.paddingBytes();
    boolean leaps = usualEnd < length && header.matches(headerAt(usualEnd, 0));
    if (!leaps && header.matches(headerAt(length, 0))) {
      return length;
    }
    int there = bytes.peek(length).remaining();
    for (int offset = MpegHeader.BYTES; offset < there; offset++) {
      if (runAt(offset, RUN, false) != null || (byteAt(offset) == 'I' && isTagAt(offset))) {
        return offset;
      }
    }
    return there;
  }

  /** The bytes of the frame at the position, as far as there are any. */
  byte[] frame(MpegHeader header) throws IOException {
    ByteBuffer frame = bytes.peek(header.bytes());
    return Fields.take(frame, frame.remaining());
  }

  private boolean isTagAt(int offset) throws IOException {
    return Id3Reader.length(bytes.peek(offset + Id3Reader.HEADER).position(offset).slice()) > 0;
  }
}
