package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;

/**
 * Works out how many frames were lost where the bytes of one file are no frames, so that what
 * follows keeps its time. At a constant bit rate the bytes tell that. At a variable one, the count
 * in the {@link InfoFrame} tells it if the input can seek, and otherwise it is an estimate.
 */
final class Gaps {
  /** No frame is shorter. */
  private static final int FEWEST_BYTES = 24;

  private final ByteSource bytes;
  private final InfoFrame info;

  /** The position at which the file says that it ends. */
  private final long statedEnd;

  /** The frames so far, with those that were lost. */
  private long frames;

  /**
   * The length of the latest frame. It is kept out of the figures below, because the damage may
   * have started in its header.
   */
  private int latestBytes;

  private int latestBitRate;
  private long earlierFrames;
  private long earlierBytes;
  private int firstBitRate;
  private boolean variable;

  /** From a look at the rest of the file: the frames that it lacks, and its bytes of junk. */
  private long missingAhead;

  private long junkAhead;

  /** How far that look went. No bytes get a second one, which keeps the work linear. */
  private long lookedTo;

  /** For a file that starts at the input's position. */
  Gaps(ByteSource bytes, InfoFrame info) {
    this.bytes = bytes;
    this.info = info;
    statedEnd = bytes.position() + info.bytes();
  }

  /** For the next of several joined files. */
  Gaps nextFile(InfoFrame stated) {
    Gaps next = new Gaps(bytes, stated);
    next.lookedTo = lookedTo;
    return next;
  }

  /** Notes a frame that is there. */
  void count(MpegHeader header) {
    if (latestBytes > 0) {
      firstBitRate = earlierFrames == 0 ? latestBitRate : firstBitRate;
      variable |= latestBitRate != firstBitRate;
      earlierFrames++;
      earlierBytes += latestBytes;
    }
    latestBytes = header.bytes();
    latestBitRate = header.bitRate();
    frames++;
  }

  /** Whether the file has stated its frames, and all have come. */
  boolean isComplete() {
    return info.frames() > 0 && frames >= info.frames();
  }

  /** The frames lost in so much junk at the end of the file. A file that was cut has lost none. */
  long lostAtEnd(long junk) {
    boolean overwritten = info.bytes() > 0 && bytes.position() >= statedEnd;
    return overwritten ? lose(info.frames() - frames, junk) : 0;
  }

  /**
   * The frames lost in so much junk before the frame at the input's position.
   *
   * @param cut whether the junk starts with a part of a frame
   */
  long lostBefore(MpegHeader next, long junk, boolean cut) throws IOException {
    boolean endLiesAhead = bytes.position() < statedEnd && statedEnd <= bytes.size();
    if (bytes.canSeek() && endLiesAhead && info.frames() > frames && bytes.position() >= lookedTo) {
      lookAhead(next, junk);
    }
    if (junkAhead >= junk && missingAhead >= 0) {
      long share = Math.round((double) missingAhead * junk / junkAhead);
      missingAhead -= share;
      junkAhead -= junk;
      return lose(share, junk);
    }
    return lose(Math.max(cut ? 1 : 0, estimate(next, junk)), junk);
  }

  private long estimate(MpegHeader next, long junk) {
    boolean constant = !variable && (earlierFrames == 0 || next.bitRate() == firstBitRate);
    boolean measured = earlierFrames > 0 && (!constant || next.isFreeFormat());
    double mean = measured ? (double) earlierBytes / earlierFrames : next.meanBytes();
    long span = junk + latestBytes;
    long whole = Math.round(span / mean);
    // Junk that was put in between two frames, and not over any, has no such length. Encoders that
    // never pad a frame fall short of the mean.
    boolean fits =
        Math.abs(span - whole * mean) <= 2 * next.unit()
            || span == whole * (next.bytes() - next.paddingBytes());
    return constant && !fits ? 0 : whole - (latestBytes > 0 ? 1 : 0);
  }

  private long lose(long claimed, long junk) {
    long lost = Math.max(0, Math.min(claimed, junk / FEWEST_BYTES + 1));
    frames += lost;
    latestBytes = 0;
    return lost;
  }

  /** Counts the frames up to the stated end, and comes back. */
  private void lookAhead(MpegHeader known, long junk) throws IOException {
    long start = bytes.position();
    FrameSearch search = new FrameSearch(bytes);
    missingAhead = info.frames() - frames;
    junkAhead = junk;
    boolean inStep = true;
    while (bytes.position() < statedEnd && search.byteAt(0) >= 0) {
      MpegHeader header =
          inStep ? search.headerAt(0, known.freeBytes()) : search.resume(known, false);
      int length = 1;
      inStep = false;
      if (header != null && known.matches(header)) {
        if (InfoFrame.of(header, search.frame(header)) != null) {
          // This file was cut and another follows, so the count says nothing.
          missingAhead = -1;
          break;
        }
        length = search.trueLength(header, known);
        inStep = length == header.bytes();
      }
      missingAhead -= inStep ? 1 : 0;
      junkAhead += inStep ? 0 : length;
      bytes.seek(bytes.position() + length);
    }
    lookedTo = bytes.position();
    bytes.seek(start);
  }
}
