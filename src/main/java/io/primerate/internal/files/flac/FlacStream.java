package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.files.flac.FrameScanner.Frame;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a FLAC. Silence stands in for frames that are lost, so that the others keep their
 * time, and reading up to a sample gives the same as skipping to it.
 *
 * <p>A container that holds FLAC hands {@link #open} the bytes of a native file: the signature, the
 * metadata blocks and then its packets in a row.
 */
public final class FlacStream extends BlockStream {
  private static final int FEWEST_BITS = 4;

  /** A shorter skip than so many blocks is quicker without a search. */
  private static final int BLOCKS_OF_A_SEARCH = 32;

  // A frame's number can claim any gap, so all silence is limited by the bytes read so far.
  private static final int FREE_SILENCE = 1 << 20;
  private static final int SILENCE_PER_BYTE = 16;

  private final ReadContext in;
  private final StreamInfo stream;
  private final PcmFormat format;
  private final byte[] statedDigest;
  private final FrameScanner scanner;
  private final Interleaving interleaving;

  /** Null if the header has no digest, or once samples have been lost or jumped over. */
  private @Nullable SampleDigest digest;

  /** It is made for the first long skip. */
  private @Nullable FrameSearch search;

  /** The latest frame, or null at the end. */
  private @Nullable Frame frame;

  /** Whether the samples of that frame have yet to be handed out, after so much silence. */
  private boolean frameWaits;

  private long silenceWaiting;
  private long allSilence;

  /** The size of the first block, which all but the last have unless they are variable. */
  private int fixedSize;

  private ByteBuffer block = ByteBuffer.allocate(0);

  /** The samples of one channel up to the end of that block. */
  private long position;

  private FlacStream(ReadContext in, StreamInfo stream, byte[] statedDigest) throws IOException {
    this.in = in;
    this.stream = stream;
    this.statedDigest = statedDigest;
    format = stream.format();
    scanner = new FrameScanner(in.bytes(), stream);
    interleaving = new Interleaving(stream);
    digest = SampleDigest.isKnown(statedDigest) ? new SampleDigest(stream) : null;
  }

  /** Reads from the signature to the first frame, and refuses a file that has lost all frames. */
  public static DecodedAudio open(ReadContext in) throws IOException {
    int blockHeader = in.take(8).getInt(4);
    if ((blockHeader & Integer.MAX_VALUE) != StreamInfo.BYTES) {
      throw new IOException("its FLAC header is damaged");
    }
    // The least and greatest size of a block, and of a frame, come first. We need no such limits.
    boolean statesFrameSize = (in.take(10).getInt(6) & 0xFF_FFFF) != 0;
    StreamInfo stream = StreamInfo.of(in.take(Long.BYTES).getLong());
    if (stream.bits() < FEWEST_BITS) {
      throw new IOException("its header claims " + stream.bits() + " bits, too few for FLAC");
    }
    byte[] statedDigest = Fields.take(in.take(SampleDigest.BYTES), SampleDigest.BYTES);
    MetadataBlocks.read(in, stream, blockHeader >= 0);
    FlacStream samples = new FlacStream(in, stream, statedDigest);
    samples.start(statesFrameSize);
    long length = stream.length() == 0 ? ByteSource.UNKNOWN : stream.length();
    return new DecodedAudio("flac", samples.format, false, length, samples);
  }

  private void start(boolean statesFrameSize) throws IOException {
    // A length of 0 also means unknown, so a stream is only empty if nothing else tells of audio.
    boolean mayBeEmpty = stream.length() == 0 && scanner.isAtEndOrTag();
    findFrame();
    if (frame == null
        && (!mayBeEmpty || (digest == null ? statesFrameSize : digest.contradicts(statedDigest)))) {
      throw new IOException("it has a FLAC header, but no frame of audio that can be decoded");
    }
  }

  /** Decodes the next good frame, and accounts for whatever is missing before it. */
  private void findFrame() throws IOException {
    long expectedAt = scanner.position();
    Frame before = frame;
    frame = scanner.next(Long.MAX_VALUE);
    if (frame == null) {
      return;
    }
    FrameHeader header = frame.header();
    if (!header.hasFormatOf(stream)) {
      throw new IOException("its frames do not have the format that its header claims");
    }
    frameWaits = true;
    fixedSize = fixedSize == 0 ? header.size() : fixedSize;
    boolean damaged = frame.start() > expectedAt;
    long gap;
    if (before == null) {
      // A part of a longer stream may start with any number.
      gap = damaged ? header.firstSample(fixedSize) : 0;
    } else {
      gap = header.follows(before.header()) ? 0 : header.firstSample(fixedSize) - endOf(before);
    }
    if (damaged || gap > 0) {
      boolean startsAnew = before != null && header.firstSample(fixedSize) == 0;
      in.warn(
          startsAnew
              ? "it is several files joined end to end, which were read as one"
              : "damaged: what could not be decoded is silence or missing");

      digest = null;
      silenceWaiting = isBelievable(gap) ? gap : 0;
      allSilence += silenceWaiting;
    }
  }

  private long endOf(Frame any) {
    return any.header().firstSample(fixedSize) + any.header().size();
  }

  private boolean isBelievable(long gap) {
    return gap > 0
        && (stream.length() == 0 || position + gap < stream.length())
        && allSilence + gap <= FREE_SILENCE + SILENCE_PER_BYTE * scanner.position();
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    if (frame != null && !frameWaits) {
      boolean mayEnd = scanner.isAtEndOrTag();
      findFrame();
      if (frame == null) {
        checkEnd(mayEnd);
      }
    }
    if (frame == null) {
      return null;
    }
    int count = frame.header().size();
    if (silenceWaiting > 0) {
      count = (int) Math.min(count, silenceWaiting);
      silenceWaiting -= count;
      block = interleaving.buffer(count);
      Arrays.fill(block.array(), 0, block.limit(), (byte) 0);
    } else {
      frameWaits = false;
      block = interleaving.packHigh(scanner.channels(), count);
      if (digest != null) {
        digest.add(scanner.channels(), count, block);
      }
    }
    position += count;
    return block;
  }

  private void checkEnd(boolean clean) {
    if (position < stream.length()) {
      in.warnIfShort(position, stream.length());
    } else if (stream.length() == 0 && !clean) {
      in.warn("truncated: the last frame is incomplete");
    } else if (digest != null && digest.contradicts(statedDigest)) {
      in.warn("damaged: the samples do not have the MD5 checksum that the header states");
    }
  }

  /** Skips exactly so many bytes, unless the stream ends first. */
  @Override
  public long skip(long count) throws IOException {
    long skipped = super.skip(Math.min(count, bytesToEndOfFrame()));
    skipped += jump((count - skipped) / format.frameSize()) * format.frameSize();
    return skipped + super.skip(count - skipped);
  }

  private long bytesToEndOfFrame() {
    long waiting = frame != null && frameWaits ? silenceWaiting + frame.header().size() : 0;
    return block.remaining() + waiting * format.frameSize();
  }

  /** Passes at most so many samples after this frame without decoding, and returns how many. */
  private long jump(long most) throws IOException {
    Frame from = frame;
    ByteSource bytes = in.bytes();
    if (from == null || !bytes.canSeek() || most < (long) BLOCKS_OF_A_SEARCH * fixedSize) {
      return 0;
    }
    long here = endOf(from);
    long resumeAt = bytes.position();
    if (search == null) {
      long end = stream.length() == 0 ? Long.MAX_VALUE : here - position + stream.length();
      search = new FrameSearch(bytes, stream, fixedSize, from, end);
    }
    Frame found = search.find(here + Math.min(most, Long.MAX_VALUE - here), from);
    bytes.seek(resumeAt);
    if (found.start() == from.start()) {
      return 0;
    }
    long jumped = found.header().firstSample(fixedSize) - here;
    position += jumped;
    digest = null;
    frame = null;
    scanner.seek(found.start());
    findFrame();
    return jumped;
  }
}
