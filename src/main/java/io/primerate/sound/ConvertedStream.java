package io.primerate.sound;

import io.primerate.ByteResampler;
import io.primerate.Plan;
import java.io.IOException;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/**
 * A stream in another format. A read fills its request up to the end of the audio, unless a live
 * source pauses. It reads no more of its source than a request needs, and loses nothing when the
 * source throws. It supports {@code mark} if the source does.
 */
public final class ConvertedStream extends AudioInputStream {
  /** Output frames that are worked towards at once, however much is asked for. */
  private static final int SLICE_FRAMES = 4096;

  /** In frames, and small enough that no count of the source's bytes overflows. */
  private static final long LONGEST_SKIP = 1L << 39;

  private static final int SKIP_BYTES = 8192;

  private record Mark(
      ByteResampler converter, long sourceBytes, long toPass, long position, boolean ended) {}

  private final Source source;
  private final EmptyReads emptyReads = new EmptyReads();
  private final HeldFailure failure = new HeldFailure();
  private final int sliceBytes;
  private final boolean goesOn;

  private ByteResampler converter;

  private @Nullable SourceSkipper skipper;
  private long sourceBytes;

  /** The bytes of the source that a skip has made unnecessary, and that are still to be passed. */
  private long toPass;

  private boolean ended;
  private @Nullable Mark mark;
  private volatile boolean closed;

  /** Requests in a row that were too small for a frame. */
  private int partFrameRequests;

  /** With {@code goesOn}, another source will follow, so this one's end does not flush. */
  ConvertedStream(Source source, AudioFormat format, ByteResampler converter, boolean goesOn) {
    super(source.stream(), format, length(source.frames(), converter));
    this.source = source;
    this.converter = converter;
    this.goesOn = goesOn;
    sliceBytes = SLICE_FRAMES * frameSize;
  }

  private static long length(long sourceFrames, ByteResampler converter) {
    return sourceFrames >= 0 ? converter.lengthFor(sourceFrames) : AudioSystem.NOT_SPECIFIED;
  }

  /** {@return the stages, their delay, and what they were designed for} */
  public Plan plan() {
    return converter.plan();
  }

  /** {@return how many of the samples read so far were saturated} */
  public long clippedSamples() {
    return converter.clippedSamples();
  }

  /** The frames that are declared and have not been read or skipped. */
  long framesLeft() {
    return frameLength - framePos;
  }

  /** The frames to come from those bytes that the source is seen to hold now. */
  long framesInSight() {
    long available = ended ? 0 : source.available();
    return converter.lengthFor((sourceBytes + available) / source.frameSize()) - framePos;
  }

  /** Whether the source is seen to hold all that it has declared, and none of it has been read. */
  boolean isWhole() {
    return framePos == 0
        && framesInSight() >= frameLength
        && !ProviderFaults.mayInventAvailable(source);
  }

  /** The bytes that have been taken from the source. */
  long sourceBytes() {
    return sourceBytes;
  }

  boolean hasSourceEnded() {
    return ended;
  }

  boolean isLive() {
    return source.isLive();
  }

  @Override
  public int read() throws IOException {
    if (frameSize != 1) {
      throw new IOException("cannot read a single byte of a frame of " + frameSize);
    }
    byte[] one = new byte[1];
    return read(one, 0, 1) <= 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    int wanted = length - length % frameSize;
    partFrameRequests = wanted == 0 && length > 0 ? partFrameRequests + 1 : 0;
    if (wanted == 0) {
      return length == 0 && isDrained() ? -1 : 0;
    }
    failure.passOn();
    emptyReads.clear();
    int done = fill(bytes, offset, wanted);
    framePos += done / frameSize;
    if (done == 0) {
      failure.passOn();
    }
    return done == 0 && ended ? -1 : done;
  }

  private boolean isDrained() {
    return (ended || hasAllOfSource(0)) && converter.pendingBytes() == 0;
  }

  private boolean hasAllOfSource(int moreBytes) {
    return source.frames() >= 0
        && (sourceBytes + moreBytes) / source.frameSize() >= source.frames();
  }

  private int fill(byte[] bytes, int offset, int wanted) {
    int done = 0;
    for (boolean more = true; more && done < wanted; ) {
      boolean paused = false;
      try {
        paused = fetch(Math.min(wanted - done, sliceBytes));
      } catch (IOException | RuntimeException e) {
        failure.hold(e);
      } catch (Error e) {
        failure.hold(e);
        // The converter may have been stopped half-way, and would only report that.
        break;
      }
      done += converter.pull(bytes, offset + done, wanted - done);
      // A closed line never reports an end. The JDK's writers finish their file at a read of 0.
      boolean stopped = emptyReads.lasted() && source.mayStop();
      more = !ended && !failure.isHeld() && !stopped && !(paused && done > 0);
    }
    return done;
  }

  /** Reads what so much output needs, up to an empty read, and tells whether the source paused. */
  private boolean fetch(int outputBytes) throws IOException {
    if (toPass > 0 && !passSource()) {
      return false;
    }
    for (long needed = ended ? 0 : converter.inputBytesFor(outputBytes); needed > 0; ) {
      awaitSource();
      long safe = (long) ProviderFaults.SAFE_REQUEST_FRAMES * source.frameSize();
      int room = (int) Math.min(emptyReads.any() ? safe : needed, converter.longestRead());
      int count = converter.push(source.stream(), room);
      if (count < 0 || (count == 0 && isStuckAtEnd())) {
        end();
        return false;
      }
      if (count == 0) {
        // The first one may only mean that the request was too small.
        boolean repeated = emptyReads.any();
        emptyReads.add();
        return (repeated && source.isLive()) || source.hasPaused(sourceBytes);
      }
      emptyReads.clear();

      sourceBytes += count;
      needed -= count;
      if (count < room && source.hasPaused(sourceBytes)) {
        return true;
      }
    }
    return false;
  }

  /** Two of the JDK's G.711 codecs in a row never give the last frame of an odd number. */
  private boolean isStuckAtEnd() {
    return emptyReads.lasted() && source.frames() - sourceBytes / source.frameSize() == 1;
  }

  private void awaitSource() throws IOException {
    if (emptyReads.any()) {
      emptyReads.pause();
      requireOpen();
    }
  }

  private void end() {
    ended = true;
    toPass = 0;
    if (!goesOn) {
      converter.flush();
    }
  }

  /** Moves the source towards where the converter goes on, and tells whether it is there. */
  private boolean passSource() throws IOException {
    awaitSource();
    if (skipper == null) {
      skipper = new SourceSkipper(source);
    }
    long count = skipper.pass(toPass);
    if (count < 0 || (count == 0 && isStuckAtEnd())) {
      end();
      return false;
    }
    if (count == 0) {
      emptyReads.add();
      return false;
    }
    emptyReads.clear();
    if (count > toPass) {
      converter.push(skipper.buffer(), (int) toPass, (int) (count - toPass));
    }
    sourceBytes += count;
    toPass = Math.max(0, toPass - count);
    return toPass == 0;
  }

  /**
   * {@inheritDoc} Unless the plan has an IIR or shaped dither, the source is skipped too, and only
   * its last frames before the target go through the filters.
   */
  @Override
  public long skip(long bytes) throws IOException {
    requireOpen();
    long start = framePos;
    long target = start + Math.min(Math.max(0, bytes / frameSize), LONGEST_SKIP);
    if (target - start > SLICE_FRAMES && !ended && !failure.isHeld()) {
      // The last frame is read, to find out whether it exists.
      seek(target - 1);
    }
    byte[] discarded = new byte[(int) Math.min((target - framePos) * frameSize, SKIP_BYTES)];
    try {
      for (int count = 1; count > 0 && framePos < target; ) {
        count =
            read(discarded, 0, (int) Math.min((target - framePos) * frameSize, discarded.length));
      }
    } catch (IOException | RuntimeException e) {
      if (framePos == start) {
        throw e;
      }
      failure.hold(e);
    }
    if (ended) {
      framePos = Math.min(framePos, converter.lengthFor(sourceBytes / source.frameSize()));
    }
    return (framePos - start) * frameSize;
  }

  private void seek(long frame) {
    long sourceFrame = converter.seek(frame);
    if (sourceFrame >= 0) {
      framePos = frame;
      toPass = sourceFrame * source.frameSize() - sourceBytes;
    }
  }

  /**
   * {@return the bytes that can be read without blocking} When a file runs dry before its declared
   * end, this reports one more frame. A loop on it then reads again, finds the real end, and gets
   * the frames that the filters still held.
   */
  @Override
  public int available() throws IOException {
    Unwrapper.report(this);
    requireOpen();
    if (partFrameRequests > 1) {
      // Channels.newChannel asks for the last byte of its buffer for as long as any is available.
      partFrameRequests = 0;
      return 0;
    }
    int ready = ended ? 0 : source.available();
    long bytes = converter.outputBytesFor(ready);
    if (!ended && hasAllOfSource(ready)) {
      bytes = Math.max(bytes, (frameLength - framePos) * frameSize);
    } else if (bytes == 0
        && source.markSupported()
        && (ready > 0 || converter.pendingBytes() > 0)) {
      bytes = frameSize;
    }
    return (int) Math.min(bytes, Integer.MAX_VALUE - Integer.MAX_VALUE % frameSize);
  }

  @Override
  public boolean markSupported() {
    Unwrapper.report(this);
    return source.markSupported();
  }

  @Override
  public void mark(int readLimit) {
    if (markSupported()) {
      long surplus = (ProviderFaults.SAFE_REQUEST_FRAMES + 1L) * source.frameSize();
      long limit = converter.inputBytesFor(Math.max(0, readLimit)) + surplus;
      source.stream().mark((int) Math.min(limit, Integer.MAX_VALUE));
      mark = new Mark(converter.copy(), sourceBytes, toPass, framePos, ended);
    }
  }

  /** Returns to the mark. Without one, it starts afresh from wherever the source resets to. */
  @Override
  public void reset() throws IOException {
    requireOpen();
    if (!markSupported()) {
      throw new IOException("the source does not support mark and reset");
    }
    source.stream().reset();
    failure.drop();
    skipper = null;
    if (mark == null) {
      converter.reset();
      sourceBytes = 0;
      toPass = 0;
      framePos = 0;
      ended = false;
    } else {
      converter = mark.converter.copy();
      sourceBytes = mark.sourceBytes;
      toPass = mark.toPass;
      framePos = mark.position;
      ended = mark.ended;
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      source.stream().close();
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
  }
}
