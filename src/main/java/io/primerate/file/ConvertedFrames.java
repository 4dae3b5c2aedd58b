package io.primerate.file;

import io.primerate.ByteResampler;
import io.primerate.PcmFormat;
import io.primerate.internal.files.io.Interruption;
import java.io.IOException;
import java.io.InputStream;

/** The frames of an input's whole conversion, which are read in order and can be jumped over. */
final class ConvertedFrames {
  /** A skip may have to decode, so a long one goes in steps between which it can be cancelled. */
  private static final int SKIP_BYTES = 1 << 24;

  private final OpenInput input;
  private final PcmFormat source;
  private final PcmFormat format;
  private final ByteResampler resampler;
  private final boolean unchanged;
  private final InputStream samples;

  /** Room for one frame of unchanged samples, of which a read may bring only a part. */
  private final byte[] unfinished;

  /** The bytes of the input's samples that have been read or skipped. */
  private long consumed;

  private long position;
  private boolean inputEnded;

  /** If the samples are {@code unchanged}, they bypass the resampler. */
  ConvertedFrames(OpenInput input, PcmFormat format, ByteResampler resampler, boolean unchanged) {
    this.input = input;
    this.format = format;
    this.resampler = resampler;
    this.unchanged = unchanged;
    source = input.audio().format();
    unfinished = new byte[source.frameSize()];
    boolean floats = source.encoding() == PcmFormat.Encoding.FLOAT;
    samples = floats ? new FiniteSamples(input) : input.audio().samples();
  }

  /** The number of the next frame. */
  long position() {
    return position;
  }

  /** The frames that the input so far gives in all. */
  long length() {
    return resampler.lengthFor(consumed / source.frameSize());
  }

  /**
   * Jumps to a frame before the first read, and runs {@code onStep} now and then. It stays at the
   * start if that frame depends on all earlier ones, as with an IIR filter or shaped dither.
   */
  void tryJump(long frame, Runnable onStep) throws IOException {
    // No input is that long, and a frame beyond it could overflow a count of bytes.
    long target = (long) Math.min((double) frame, Range.NEVER * format.rate() / source.rate());
    long inputFrame = unchanged ? target : resampler.seek(target);
    if (inputFrame < 0) {
      return;
    }
    position = target;
    InputStream unread = input.audio().samples();
    long bytes = inputFrame * source.frameSize();
    while (consumed < bytes && !inputEnded) {
      onStep.run();
      long skipped = unread.skip(Math.min(bytes - consumed, SKIP_BYTES));
      // A skip of nothing need not be the end, so a read has to tell.
      count(skipped > 0 ? skipped : unread.read() < 0 ? -1 : 1);
    }
  }

  /**
   * Reads up to so many frames, and returns how many, or -1 at the end. It only waits for one read
   * of the input, so there may be none.
   */
  int read(byte[] to, int offset, int frames) throws IOException {
    int length = frames * format.frameSize();
    int count = unchanged ? copy(to, offset, length) : convert(to, offset, length);
    position += count / format.frameSize();
    return count == 0 && inputEnded ? -1 : count / format.frameSize();
  }

  private int convert(byte[] to, int offset, int length) throws IOException {
    if (!inputEnded && resampler.available() == 0) {
      count(resampler.push(samples, ConversionPass.BLOCK_BYTES));
    }
    return resampler.pull(to, offset, length);
  }

  /** Gives the whole frames that have come, and keeps the bytes of an unfinished one. */
  private int copy(byte[] to, int offset, int length) throws IOException {
    if (inputEnded) {
      return 0;
    }
    int waiting = (int) (consumed % unfinished.length);
    System.arraycopy(unfinished, 0, to, offset, waiting);
    int count = samples.read(to, offset + waiting, length - waiting);
    count(count);
    int filled = waiting + Math.max(0, count);
    int whole = filled - filled % unfinished.length;
    System.arraycopy(to, offset + whole, unfinished, 0, filled - whole);
    return whole;
  }

  /** Notes so many more bytes of the input, or its end for -1. */
  private void count(long bytes) throws IOException {
    input.context().bytes().throwIfFailed();
    Interruption.check();
    if (bytes < 0) {
      inputEnded = true;
      resampler.flush();
    } else {
      consumed += bytes;
    }
  }
}
