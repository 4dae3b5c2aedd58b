package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The frames of an MP3, or of several that were joined, without the tags and junk around them. */
final class MpegFrames {
  /**
   * Bytes at the end that are not MP3 get a warning from this length on. Fewer may be a tag that we
   * do not know.
   */
  private static final int NOTABLE_BYTES = 4096;

  /**
   * A frame.
   *
   * @param bytes none for a frame that was lost
   * @param info what it says, if it starts a file and holds no audio
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Frame(MpegHeader header, byte[] bytes, @Nullable InfoFrame info) {}

  /** What lies between two frames. */
  private static final class Junk {
    /** Its length without tags, and how many of those bytes are zeros. */
    long bytes;

    long zeros;
    boolean hasTag;
    boolean startsWithCutFrame;
  }

  private final ReadContext in;
  private final ByteSource bytes;
  private final FrameSearch search;
  private Gaps gaps;
  private boolean lengthIsStated;

  /** The header of the latest frame that was read. */
  private @Nullable MpegHeader latest;

  /** A frame that waits for the lost ones before it, and what stands in for each of those. */
  private @Nullable Frame waiting;

  private @Nullable Frame silence;
  private long lost;

  MpegFrames(ReadContext in) {
    this.in = in;
    bytes = in.bytes();
    search = new FrameSearch(bytes);
    gaps = new Gaps(bytes, InfoFrame.NONE);
  }

  /** The next frame, or null at the end. */
  @Nullable Frame next() throws IOException {
    if (waiting == null && lost == 0) {
      waiting = read();
    }
    if (lost > 0) {
      lost--;
      return silence;
    }
    Frame frame = waiting;
    waiting = null;
    return frame;
  }

  private @Nullable Frame read() throws IOException {
    Junk junk = new Junk();
    MpegHeader header = moveToFrame(junk);
    if (header == null) {
      endFile(junk, true);
      return null;
    }
    byte[] frame = search.frame(header);
    InfoFrame info = InfoFrame.of(header, frame);
    if (info != null || (latest != null && !latest.sharesDecoderWith(header))) {
      endFile(junk, false);
      gaps = gaps.nextFile(info == null ? InfoFrame.NONE : info);
      lengthIsStated = info != null && info.frames() > 0;
    } else if (junk.bytes > 0) {
      bridge(junk, header, frame);
    }
    if (info == null) {
      gaps.count(header);
    }
    latest = header;
    bytes.seek(bytes.position() + frame.length);
    return new Frame(header, frame, info);
  }

  /** Moves to the next whole frame and returns its header, or null at the end. */
  private @Nullable MpegHeader moveToFrame(Junk junk) throws IOException {
    for (int next = search.byteAt(0); next >= 0; next = search.byteAt(0)) {
      MpegHeader header = next == 0xFF ? headerHere(junk) : null;
      if (header != null) {
        int length = search.trueLength(header, latest == null ? header : latest);
        if (length == header.bytes()) {
          return header;
        }
        junk.startsWithCutFrame |= junk.bytes == 0;
        junk.bytes += length;
        bytes.seek(bytes.position() + length);
      } else if ("TAI".indexOf(next) >= 0 && in.readTrailingTag()) {
        junk.hasTag = true;
      } else {
        junk.zeros += bytes.read() == 0 ? 1 : 0;
        junk.bytes++;
      }
    }
    return null;
  }

  private @Nullable MpegHeader headerHere(Junk junk) throws IOException {
    // A frame is due until something other than zeros and tags has come.
    boolean due = junk.bytes == junk.zeros;
    if (latest == null) {
      return due ? search.firstHeader() : search.resume(null, false);
    }
    MpegHeader here = search.headerAt(0, latest.freeBytes());
    boolean inStep = junk.bytes == 0 && !(junk.hasTag && here.isFreeFormat());
    return inStep && latest.matches(here) ? here : search.resume(latest, due);
  }

  /** Deals with junk before a frame that may belong to the same file as the one before it. */
  private void bridge(Junk junk, MpegHeader header, byte[] frame) throws IOException {
    boolean continues = header.layer() == 3 && LayerThree.reachBack(header, frame) > 0;
    boolean startsFile = latest == null || junk.hasTag || gaps.isComplete();
    if (startsFile && !continues && junk.bytes == junk.zeros) {
      // Taggers leave zeros as room to grow.
      return;
    }
    lost =
        startsFile && !continues ? 0 : gaps.lostBefore(header, junk.bytes, junk.startsWithCutFrame);
    silence = new Frame(header, new byte[0], null);
    in.warn(
        lost > 0
            ? "damaged: frames are missing, and silence stands in for them"
            : "damaged: bytes that are no MP3 were passed over");
  }

  /** Deals with junk after a file's last frame. */
  private void endFile(Junk junk, boolean isLast) {
    if (latest == null || junk.bytes == 0) {
      return;
    }
    lost = gaps.lostAtEnd(junk.bytes);
    silence = new Frame(latest, new byte[0], null);
    boolean zeroed = junk.zeros >= latest.bytes() && !gaps.isComplete();
    if (lost > 0) {
      in.warn("damaged: frames are missing at its end, and silence stands in for them");
    } else if (zeroed || junk.bytes - junk.zeros >= NOTABLE_BYTES) {
      in.warn(
          isLast
              ? "damaged: its end is no MP3, and was left out"
              : "damaged: bytes that are no MP3 were passed over");
    } else if (junk.startsWithCutFrame && (!lengthIsStated || gaps.isComplete())) {
      in.warn("truncated: the last frame is incomplete");
    }
  }
}
