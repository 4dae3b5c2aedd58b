package io.primerate.internal.pcm;

import io.primerate.internal.kernel.Inlining;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Routine;
import io.primerate.internal.kernel.Scratch;
import io.primerate.internal.stage.Pipeline;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of some frames on their way into a {@link Converter} or out of it. Where Java has a
 * type for the samples, they are copied to an array of it in bulk, which also settles their byte
 * order. That costs less than it saves, since C2 makes its best loops over such arrays. Vector
 * codecs, where {@link CodecChoice} has any, work on the bytes themselves.
 */
public final class Staging {
  /** Mono or stereo frames that are staged at once, within the first-level cache. */
  private static final int LONGEST_CHUNK = 2048;

  /** With many channels, shorter chunks would spend their time on starting loops. */
  private static final int SHORTEST_CHUNK = 64;

  private enum Kind {
    SHORTS,
    STEREO_MEAN,
    /** Decoded straight from the bytes. */
    G711_IN,
    /** Rounded to shorts first. */
    G711_OUT,
    FLOATS,
    DOUBLES,
    INTEGERS
  }

  private final Layout layout;
  private final Kind kind;
  private final boolean inward;

  /** For samples that are coded straight from the bytes; otherwise null. */
  private final @Nullable Codec<ByteBuffer> integers;

  private final int maxFrames;

  /** What codes the frames where vectors may help; null for {@link #code} alone. */
  private final @Nullable Routine<Staging, ?, ?> routine;

  /** The samples that the latest coding clipped. */
  private int clips;

  private int frames;
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** The same bytes as a buffer of the samples' type, and an array of that type. */
  private Buffer view = bytes;

  private Object samples = bytes;

  private Staging(
      Layout layout, Kind kind, boolean inward, @Nullable Routine<Staging, ?, ?> routine) {
    this.layout = layout;
    this.kind = kind;
    this.inward = inward;
    this.routine = routine;
    integers = kind == Kind.INTEGERS ? IntegerCodec.of(layout) : null;
    maxFrames = Math.max(SHORTEST_CHUNK, LONGEST_CHUNK / Math.max(1, layout.channels() / 2));
  }

  /** For the input of a converter. */
  public static Staging forInput(Layout layout, Converter<?> converter) {
    Kind kind = kindOf(layout, Kind.G711_IN);
    boolean mean = kind == Kind.SHORTS && converter.takesStereoMean();
    boolean vectors = KernelChoice.mayUseVectors() && (mean || converter.onlyCopiesIn());
    return new Staging(
        layout,
        mean ? Kind.STEREO_MEAN : kind,
        true,
        vectors ? CodecChoice.decoder(layout, mean, converter.pipeline()) : null);
  }

  /** For the output of a converter. */
  public static Staging forOutput(Layout layout, Converter<?> converter) {
    boolean vectors = KernelChoice.mayUseVectors() && converter.onlyCopiesOut(layout);
    return new Staging(
        layout,
        kindOf(layout, Kind.G711_OUT),
        false,
        vectors ? CodecChoice.encoder(layout, converter.pipeline()) : null);
  }

  private static Kind kindOf(Layout layout, Kind ofG711) {
    if (layout.coding() == Layout.Coding.FLOAT) {
      return layout.bytes() == Float.BYTES ? Kind.FLOATS : Kind.DOUBLES;
    } else if (layout.coding() == Layout.Coding.ULAW || layout.coding() == Layout.Coding.ALAW) {
      return ofG711;
    }
    return layout.isShorts() ? Kind.SHORTS : Kind.INTEGERS;
  }

  /** An independent one that starts with the same bytes. */
  public Staging copy(int keptBytes) {
    Staging copy = new Staging(layout, kind, inward, routine);
    copy.reserve(1);
    System.arraycopy(bytes(), 0, copy.bytes(), 0, keptBytes);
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
    return bytes.array();
  }

  /** Makes room for up to so many frames, keeping the bytes, and returns for how many. */
  public int reserve(long wanted) {
    int granted = (int) Math.min(wanted, maxFrames);
    if (granted > frames) {
      frames = Math.min(maxFrames, granted + granted / 16 + 1);
      int slack = routine == null ? IntegerCodec.SLACK : CodecChoice.SLACK;
      bytes = ByteBuffer.wrap(Arrays.copyOf(bytes(), frames * layout.frameSize() + slack));
      bytes.order(layout.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      allocateSamples(frames * layout.channels());
    }
    return granted;
  }

  private void allocateSamples(int count) {
    if (kind == Kind.SHORTS || kind == Kind.G711_OUT) {
      view = bytes.asShortBuffer();
      samples = new short[count];
    } else if (kind == Kind.STEREO_MEAN) {
      view = bytes.asIntBuffer();
      samples = new int[view.capacity()];
    } else if (kind == Kind.FLOATS) {
      view = bytes.asFloatBuffer();
      samples = new float[count];
    } else if (kind == Kind.DOUBLES) {
      view = bytes.asDoubleBuffer();
      samples = new double[count];
    }
  }

  /** Pushes so many frames from the start of the bytes. */
  public void push(Converter<?> converter, int count) {
    Pipeline<?> pipeline = converter.pipeline();
    for (int done = 0, piece; done < count; done += piece) {
      piece = pipeline.admit(count - done);
      codeFastest(converter, done, done + piece);
      pipeline.accept(piece);
    }
  }

  /** Pulls so many frames, which are ready, to the start of the bytes. */
  public void pull(Converter<?> converter, int count) {
    for (int done = 0, piece; done < count; done += piece) {
      piece = converter.pipeline().produce(count - done);
      clips = 0;
      codeFastest(converter, done, done + piece);
      converter.consume(piece, clips);
    }
  }

  @SuppressWarnings("unchecked") // the routine was chosen for this converter's precision
  private <A> void codeFastest(Converter<A> converter, int from, int to) {
    if (routine == null) {
      code(converter, from, to);
    } else {
      Scratch<A> scratch = converter.pipeline().borrow();
      ((Routine<Staging, Converter<A>, A>) routine).run(this, converter, from, to, scratch);
      scratch.giveBack();
    }
  }

  /** In scalar code, decodes frames that were admitted, or encodes frames that were produced. */
  public void code(Converter<?> converter, int from, int to) {
    if (inward) {
      decode(converter, from, to - from);
    } else {
      encode(converter, from, to - from);
    }
  }

  private void decode(Converter<?> converter, int frame, int count) {
    int at = frame * layout.channels();
    int length = count * layout.channels();
    if (kind == Kind.G711_IN) {
      converter.fill(G711.decoder(layout.coding()), bytes(), null, at, count);
    } else if (samples instanceof short[] shorts) {
      ((ShortBuffer) view.position(at)).get(shorts, 0, length);
      converter.fill(ShortCodec.INSTANCE, shorts, null, 0, count);
    } else if (samples instanceof int[] pairs) {
      ((IntBuffer) view.position(frame)).get(pairs, 0, count);
      converter.fillMixed(StereoMeanDecoder.INSTANCE, pairs, 0, count);
    } else if (samples instanceof float[] floats) {
      ((FloatBuffer) view.position(at)).get(floats, 0, length);
      boolean quiet = QuietFloatDecoder.suits(bytes, at, length);
      converter.fill(
          quiet ? QuietFloatDecoder.INSTANCE : FloatCodec.INSTANCE, floats, null, 0, count);
    } else if (samples instanceof double[] doubles) {
      ((DoubleBuffer) view.position(at)).get(doubles, 0, length);
      converter.fill(DoubleCodec.INSTANCE, doubles, null, 0, count);
    } else if (integers != null) {
      converter.fill(integers, bytes, null, at, count);
    }
  }

  private void encode(Converter<?> converter, int frame, int count) {
    int at = frame * layout.channels();
    int length = count * layout.channels();
    if (samples instanceof short[] shorts) {
      clips = converter.drain(ShortCodec.INSTANCE, shorts, null, 0, count);
      if (kind == Kind.G711_OUT) {
        G711.of(layout.coding()).compress(Inlining.HOPS, shorts, bytes(), at, length);
      } else {
        ((ShortBuffer) view.position(at)).put(shorts, 0, length);
      }
    } else if (samples instanceof float[] floats) {
      converter.drain(FloatCodec.INSTANCE, floats, null, 0, count);
      ((FloatBuffer) view.position(at)).put(floats, 0, length);
    } else if (samples instanceof double[] doubles) {
      converter.drain(DoubleCodec.INSTANCE, doubles, null, 0, count);
      ((DoubleBuffer) view.position(at)).put(doubles, 0, length);
    } else if (integers != null) {
      clips = converter.drain(integers, bytes, null, at, count);
    }
  }
}
