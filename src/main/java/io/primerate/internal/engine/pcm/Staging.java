package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.KernelChoice;
import io.primerate.internal.engine.kernel.Routine;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.stage.Pipeline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of some frames on their way into a {@link Converter} or out of it. A {@link
 * ScalarCoder} codes them, unless {@link CodecChoice} has something faster.
 */
public final class Staging {
  /** Mono or stereo frames that are staged at once, within the first-level cache. */
  private static final int LONGEST_CHUNK = 2048;

  /** With many channels, shorter chunks would spend their time on starting loops. */
  private static final int SHORTEST_CHUNK = 64;

  private final Layout layout;
  private final int maxFrames;

  /** What codes the frames where vectors may help; otherwise null. */
  private final @Nullable Routine<Staging, ?, ?> routine;

  private ScalarCoder scalar;
  private int frames;

  /** The samples that the latest encoding clipped. */
  private int clips;

  private Staging(Layout layout, ScalarCoder scalar, @Nullable Routine<Staging, ?, ?> routine) {
    this.layout = layout;
    this.scalar = scalar;
    this.routine = routine;
    maxFrames = Math.max(SHORTEST_CHUNK, LONGEST_CHUNK / Math.max(1, layout.channels() / 2));
  }

  /** For the input of a converter. */
  public static Staging forInput(Layout layout, Converter<?> converter) {
    boolean mean = layout.isShorts() && converter.takesStereoMean();
    boolean vectors = KernelChoice.mayUseVectors() && (mean || converter.onlyCopiesIn());
    return new Staging(
        layout,
        new ScalarCoder(layout, mean, new byte[0]),
        vectors ? CodecChoice.decoder(layout, mean, converter.pipeline()) : null);
  }

  /** For the output of a converter. */
  public static Staging forOutput(Layout layout, Converter<?> converter) {
    boolean vectors = KernelChoice.mayUseVectors() && converter.onlyCopiesOut(layout);
    return new Staging(
        layout,
        new ScalarCoder(layout, false, new byte[0]),
        vectors ? CodecChoice.encoder(layout, converter.pipeline()) : null);
  }

  /** An independent one that starts with the same bytes, up to a frame of them. */
  public Staging copy(int keptBytes) {
    Staging copy = new Staging(layout, scalar.over(Arrays.copyOf(bytes(), keptBytes)), routine);
    copy.reserve(1);
    return copy;
  }

  /** The bytes of a frame. */
  public int frameSize() {
    return layout.frameSize();
  }

  /** The most frames that it holds. */
  public int capacity() {
    return maxFrames;
  }

  /** The bytes, until the next {@link #reserve}. */
  public byte[] bytes() {
    return scalar.bytes();
  }

  /** Makes room for up to so many frames, keeping the bytes, and returns for how many. */
  public int reserve(long wanted) {
    int granted = (int) Math.min(wanted, maxFrames);
    if (granted > frames) {
      int room = Math.min(maxFrames, granted + granted / 16 + 1);
      int slack = routine == null ? ScalarCoder.SLACK : CodecChoice.SLACK;
      scalar = scalar.over(Arrays.copyOf(bytes(), room * layout.frameSize() + slack));
      frames = room;
    }
    return granted;
  }

  /** Pushes so many frames from the start of the bytes. */
  public void push(Converter<?> converter, int count) {
    Pipeline<?> pipeline = converter.pipeline();
    for (int done = 0, piece; done < count; done += piece) {
      piece = pipeline.admit(count - done);
      if (routine == null) {
        decode(converter, done, done + piece);
      } else {
        run(routine, converter, done, done + piece);
      }
      pipeline.accept(piece);
    }
  }

  /** Pulls so many frames, which are ready, to the start of the bytes. */
  public void pull(Converter<?> converter, int count) {
    for (int done = 0, piece; done < count; done += piece) {
      piece = converter.pipeline().produce(count - done);
      clips = 0;
      if (routine == null) {
        encode(converter, done, done + piece);
      } else {
        run(routine, converter, done, done + piece);
      }
      converter.consume(piece, clips);
    }
  }

  @SuppressWarnings("unchecked") // the routine was chosen for this converter's precision
  private <A> void run(Routine<Staging, ?, ?> chosen, Converter<A> converter, int from, int to) {
    Scratch<A> scratch = converter.pipeline().borrow();
    ((Routine<Staging, Converter<A>, A>) chosen).run(this, converter, from, to, scratch);
    scratch.giveBack();
  }

  /** In scalar code, decodes frames that were admitted. */
  void decode(Converter<?> converter, int from, int to) {
    scalar.decode(converter, from, to - from);
  }

  /** In scalar code, encodes frames that were produced. */
  public void encode(Converter<?> converter, int from, int to) {
    clips = scalar.encode(converter, from, to - from);
  }
}
