package io.primerate.internal.pcm;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;

/**
 * The bytes of some frames on their way into a {@link Converter} or out of it. Where Java has a
 * type for the samples, they are copied to an array of it in bulk, which also settles their byte
 * order. That costs less than it saves, since C2 makes its best loops over such arrays.
 */
public final class Staging {
  /** Mono or stereo frames that are staged at once, within the first-level cache. */
  private static final int LONGEST_CHUNK = 2048;

  /** With many channels, shorter chunks would spend their time on starting loops. */
  private static final int SHORTEST_CHUNK = 64;

  private static final StereoMeanDecoder STEREO_MEAN = new StereoMeanDecoder();

  private static final QuietFloatDecoder QUIET_FLOATS = new QuietFloatDecoder();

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
  private final IntegerCodec integers;
  private final int maxFrames;
  private int frames;
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** The same bytes as a buffer of the samples' type, and an array of that type. */
  private Buffer view = bytes;

  private Object samples = bytes;

  private Staging(Layout layout, Kind kind) {
    this.layout = layout;
    this.kind = kind;
    integers = new IntegerCodec(layout);
    maxFrames = Math.max(SHORTEST_CHUNK, LONGEST_CHUNK / Math.max(1, layout.channels() / 2));
  }

  /** For the input of a converter. */
  public static Staging forInput(Layout layout, Converter<?> converter) {
    Kind kind = kindOf(layout, Kind.G711_IN);
    return new Staging(
        layout, kind == Kind.SHORTS && converter.takesStereoMean() ? Kind.STEREO_MEAN : kind);
  }

  /** For the output of a converter. */
  public static Staging forOutput(Layout layout) {
    return new Staging(layout, kindOf(layout, Kind.G711_OUT));
  }

  private static Kind kindOf(Layout layout, Kind ofG711) {
    if (layout.coding() == Layout.Coding.FLOAT) {
      return layout.bytes() == Float.BYTES ? Kind.FLOATS : Kind.DOUBLES;
    } else if (layout.coding() == Layout.Coding.ULAW || layout.coding() == Layout.Coding.ALAW) {
      return ofG711;
    }
    boolean shorts =
        layout.coding() == Layout.Coding.SIGNED
            && layout.bits() == Short.SIZE
            && layout.bytes() == Short.BYTES;
    return shorts ? Kind.SHORTS : Kind.INTEGERS;
  }

  /** An independent one that starts with the same bytes. */
  public Staging copy(int keptBytes) {
    Staging copy = new Staging(layout, kind);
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
      bytes =
          ByteBuffer.wrap(Arrays.copyOf(bytes(), frames * layout.frameSize() + IntegerCodec.SLACK));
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
    int length = count * layout.channels();
    view.rewind();
    if (kind == Kind.G711_IN) {
      converter.push(G711.of(layout.coding()), bytes(), null, 0, count);
    } else if (samples instanceof short[] shorts) {
      ((ShortBuffer) view).get(shorts, 0, length);
      converter.push(Codecs.SHORTS, shorts, null, 0, count);
    } else if (samples instanceof int[] pairs) {
      ((IntBuffer) view).get(pairs, 0, count);
      converter.pushMixed(STEREO_MEAN, pairs, count);
    } else if (samples instanceof float[] floats) {
      ((FloatBuffer) view).get(floats, 0, length);
      boolean quiet = QuietFloatDecoder.suits(bytes, length);
      converter.push(quiet ? QUIET_FLOATS : Codecs.FLOATS, floats, null, 0, count);
    } else if (samples instanceof double[] doubles) {
      ((DoubleBuffer) view).get(doubles, 0, length);
      converter.push(Codecs.DOUBLES, doubles, null, 0, count);
    } else {
      converter.push(integers, bytes, null, 0, count);
    }
  }

  /** Pulls so many frames, which are ready, to the start of the bytes. */
  public void pull(Converter<?> converter, int count) {
    int length = count * layout.channels();
    view.rewind();
    if (samples instanceof short[] shorts) {
      converter.pull(Codecs.SHORTS, shorts, null, 0, count);
      if (kind == Kind.G711_OUT) {
        G711.of(layout.coding()).compress(shorts, bytes(), length);
      } else {
        ((ShortBuffer) view).put(shorts, 0, length);
      }
    } else if (samples instanceof float[] floats) {
      converter.pull(Codecs.FLOATS, floats, null, 0, count);
      ((FloatBuffer) view).put(floats, 0, length);
    } else if (samples instanceof double[] doubles) {
      converter.pull(Codecs.DOUBLES, doubles, null, 0, count);
      ((DoubleBuffer) view).put(doubles, 0, length);
    } else {
      converter.pull(integers, bytes, null, 0, count);
    }
  }
}
