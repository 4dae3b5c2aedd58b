package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import io.primerate.ByteResampler;
import io.primerate.Delay;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks that follow each other without a gap, from {@link Primerate#join}. Its length is unknown,
 * and it does not support {@code mark}.
 *
 * <p>If a track cannot be converted, a read throws an {@link IOException} that gives its index.
 * Reading on then continues with the next track.
 */
public final class JoinedStream extends AudioInputStream {
  private static final int SKIP_FRAMES = 4096;

  private final Iterator<AudioInputStream> tracks;
  private final ResamplerOptions options;
  private final HeldFailure failure = new HeldFailure();

  /** For each track so far, the frame of this stream at which it starts. */
  private final List<Long> starts = new ArrayList<>();

  /** The track that has been taken from the iterator and waits for its turn. */
  private volatile @Nullable Track next;

  private volatile @Nullable ConvertedStream playing;

  /** Neighbours of one format make a run, which goes through this one converter. */
  private @Nullable Run run;

  private boolean ended;
  private volatile boolean closed;
  private volatile int track = -1;

  private static final class Run {
    final PcmFormat format;
    final ByteResampler converter;
    final long start;
    long inputBytes;
    boolean flushed;

    Run(PcmFormat format, ByteResampler converter, long start) {
      this.format = format;
      this.converter = converter;
      this.start = start;
    }
  }

  private JoinedStream(
      AudioFormat format,
      Iterator<AudioInputStream> tracks,
      ResamplerOptions options,
      @Nullable Track first) {
    super(InputStream.nullInputStream(), format, NOT_SPECIFIED);
    this.tracks = tracks;
    this.options = options;
    next = first;
    if (first != null) {
      starts.add(0L);
    }
  }

  static JoinedStream open(AudioFormat target, Iterator<AudioInputStream> tracks) {
    // Leading silence would come before every run.
    ResamplerOptions options = Formats.options(target).withDelay(Delay.REMOVED);
    boolean complete =
        target.getSampleRate() != NOT_SPECIFIED
            && target.getSampleSizeInBits() != NOT_SPECIFIED
            && target.getChannels() != NOT_SPECIFIED;
    if (complete || !tracks.hasNext()) {
      return new JoinedStream(
          Formats.resolve(target, target, target, options), tracks, options, null);
    }
    Track first = new Track(tracks.next());
    try {
      AudioFormat stored = first.stream().getFormat();
      AudioFormat format =
          Formats.resolve(target, OtherProviders.decodedFormat(stored), stored, options);
      return new JoinedStream(format, tracks, options, first);
    } catch (IllegalArgumentException e) {
      throw first.closeAfter(e);
    }
  }

  /**
   * {@return the index of the track that the last frame read belongs to, or -1 before the first}
   * Indexes count from 0, and include empty tracks. Any thread may ask.
   */
  public int track() {
    return track;
  }

  /**
   * {@return the index of the track that holds a frame which has been read} A sound card plays some
   * way behind the reads, so give this its line's frame position to learn what is heard now.
   */
  public int trackAt(long frame) {
    synchronized (starts) {
      int index = starts.size() - 1;
      while (index >= 0 && starts.get(index) > frame) {
        index--;
      }
      return index;
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    long start = framePos;
    try {
      failure.passOn();
      fill(bytes, offset, length - length % frameSize);
    } catch (IOException | RuntimeException e) {
      if (framePos == start) {
        throw e;
      }
      failure.hold(e);
    }
    track = trackAt(framePos - 1);
    return framePos == start && ended ? -1 : (int) (framePos - start) * frameSize;
  }

  private void fill(byte[] bytes, int offset, int wanted) throws IOException {
    for (int done = 0, count; done < wanted && !ended; done += count) {
      ConvertedStream current = playing;
      count = 0;
      if (run != null && current != null) {
        count = Math.max(0, current.read(bytes, offset + done, wanted - done));
        framePos += count / frameSize;
        if (!current.hasSourceEnded()) {
          // The request is full, or a live track has paused.
          return;
        } else if (done + count < wanted) {
          endTrack(run, current);
        }
      } else if (run != null && run.flushed) {
        count = run.converter.pull(bytes, offset + done, wanted - done);
        framePos += count / frameSize;
        run = run.converter.available() > 0 ? run : null;
      } else {
        startNextTrack();
      }
    }
  }

  private void endTrack(Run current, ConvertedStream finished) throws IOException {
    // A track that stops inside a frame must not shift the samples of the next.
    int missing = (int) Math.floorMod(-finished.sourceBytes(), (long) current.format.frameSize());
    current.converter.push(new byte[missing], 0, missing);
    current.inputBytes += finished.sourceBytes() + missing;
    playing = null;
    finished.close();
  }

  /** Starts the next track, or first ends the run if that has another format or there is none. */
  private void startNextTrack() throws IOException {
    if (next == null && tracks.hasNext()) {
      next = new Track(tracks.next());
      long frames = run == null ? 0 : run.inputBytes / run.format.frameSize();
      synchronized (starts) {
        starts.add(run == null ? framePos : run.start + run.converter.lengthFor(frames));
      }
    }
    Track waiting = next;
    if (waiting == null) {
      ended = run == null;
      flushRun();
      return;
    }
    try {
      start(waiting);
    } catch (IllegalArgumentException e) {
      next = null;
      String message = "track " + (starts.size() - 1) + " cannot be converted: " + e.getMessage();
      throw waiting.closeAfter(new IOException(message, e));
    }
  }

  private void start(Track waiting) throws IOException {
    Source source = waiting.source();
    PcmFormat from = Formats.pcm(source.format());
    if (run == null) {
      run = new Run(from, ByteResampler.create(from, Formats.pcm(format), options), framePos);
      run.converter.push(waiting.firstBytes(), 0, waiting.firstBytes().length);
      run.inputBytes = waiting.firstBytes().length;
    }
    if (run.format.equals(from)) {
      playing = new ConvertedStream(source, format, run.converter, true);
      next = null;
    } else if (waiting.isEmpty()) {
      // It must not part its neighbours.
      next = null;
      waiting.close();
    } else {
      flushRun();
    }
  }

  private void flushRun() {
    if (run != null) {
      run.converter.flush();
      run.flushed = true;
    }
  }

  /** {@inheritDoc} It converts what it skips. */
  @Override
  public long skip(long bytes) throws IOException {
    long start = framePos;
    byte[] discarded = new byte[SKIP_FRAMES * frameSize];
    try {
      for (long left = bytes, count = 1; left >= frameSize && count > 0; left -= count) {
        count = read(discarded, 0, (int) Math.min(left, discarded.length));
      }
    } catch (IOException | RuntimeException e) {
      if (framePos == start) {
        throw e;
      }
      failure.hold(e);
    }
    return (framePos - start) * frameSize;
  }

  /**
   * {@return the bytes that are ready} Until the end it is at least one frame, since only a read
   * can find out whether another track follows.
   */
  @Override
  public int available() throws IOException {
    requireOpen();
    long ready = run == null ? 0 : Math.min(run.converter.available(), 1L << 20);
    return ended ? 0 : (int) Math.max(frameSize, ready - ready % frameSize);
  }

  /** Closes the track that is open. Those that the iterator has not given yet are left alone. */
  @Override
  public void close() throws IOException {
    closed = true;
    ConvertedStream current = playing;
    Track waiting = next;
    playing = null;
    next = null;
    if (current != null) {
      current.close();
    } else if (waiting != null) {
      waiting.close();
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
  }
}
