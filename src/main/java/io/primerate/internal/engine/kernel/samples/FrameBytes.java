package io.primerate.internal.engine.kernel.samples;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of some frames on their way into a conversion or out of it. Where Java has a type for
 * the samples, they are copied in bulk to an array of that type and back. That settles their byte
 * order, and the loops over such an array are so much faster that it pays.
 */
public final class FrameBytes {
  /** The bytes after the last frame that a kernel may read or write. */
  public static final int SLACK = 256;

  /** Mono or stereo frames that are held at once, within the first-level cache. */
  private static final int LONGEST_CHUNK = 2048;

  /** With many channels, shorter chunks would spend their time on starting loops. */
  private static final int SHORTEST_CHUNK = 64;

  /** The frames, from index 0 on. */
  public byte[] bytes = {};

  /** The samples that were saturated when frames were last encoded into these bytes. */
  public int clipped;

  private final FrameLayout layout;

  private final boolean asMean;

  private final int capacity;
  private int frames;

  /** The bytes as a buffer of the samples' type. */
  private Buffer view = ByteBuffer.wrap(bytes);

  /** Floats two at a time, for {@link QuietFloats}. */
  private @Nullable LongBuffer floatPairs;

  /** What holds the samples for their {@link #format}: an array, or the bytes themselves. */
  public Object samples = bytes;

  /** What reads the samples. Unless it gives their mean, it is a format that writes them too. */
  public SampleReader<?> format = ShortSamples.INSTANCE;

  /** Room for frames that are read and written as they are. */
  public FrameBytes(FrameLayout layout) {
    this(layout, false);
  }

  /** With {@code asMean}, each frame of two shorts is read as their mean. */
  public FrameBytes(FrameLayout layout, boolean asMean) {
    this.layout = layout;
    this.asMean = asMean;
    capacity = Math.max(SHORTEST_CHUNK, LONGEST_CHUNK / Math.max(1, layout.channels() / 2));
  }

  /** The most frames that it holds. */
  public int capacity() {
    return capacity;
  }

  /** Makes room for up to so many frames, keeping the bytes, and returns for how many. */
  public int reserve(long wanted) {
    int granted = (int) Math.min(wanted, capacity);
    if (granted > frames) {
      int room = Math.min(capacity, granted + granted / 16 + 1);
      wrap(Arrays.copyOf(bytes, room * layout.frameSize() + SLACK));
      frames = room;
    }
    return granted;
  }

  private void wrap(byte[] array) {
    ByteBuffer buffer = ByteBuffer.wrap(array);
    buffer.order(layout.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int count = array.length / layout.bytes();
    SampleEncoding encoding = layout.encoding();
    if (asMean) {
      use(StereoMean.INSTANCE, new int[count / 2], buffer.asIntBuffer());
    } else if (layout.isShorts()) {
      use(ShortSamples.INSTANCE, new short[count], buffer.asShortBuffer());
    } else if (layout.isFloats()) {
      floatPairs = buffer.asLongBuffer();
      use(FloatSamples.INSTANCE, new float[count], buffer.asFloatBuffer());
    } else if (encoding == SampleEncoding.FLOAT) {
      use(DoubleSamples.INSTANCE, new double[count], buffer.asDoubleBuffer());
    } else if (encoding == SampleEncoding.ULAW || encoding == SampleEncoding.ALAW) {
      use(G711Samples.of(encoding == SampleEncoding.ULAW), array, buffer);
    } else {
      boolean signed = encoding == SampleEncoding.SIGNED;
      use(
          IntegerSamples.of(layout.bits(), layout.bytes(), signed, layout.bigEndian()),
          buffer,
          buffer);
    }
    bytes = array;
  }

  /** The view is typed as an object, or the verifier would load every kind of buffer. */
  private <S> void use(SampleReader<S> newFormat, S newSamples, Object newView) {
    format = newFormat;
    samples = newSamples;
    view = (Buffer) newView;
  }

  /** Decodes the first so many samples to an array of floats or doubles. */
  @SuppressWarnings("unchecked") // each format is paired with its type of samples
  public void read(Object to, int count) {
    ((SampleReader<Object>) unpack(0, count)).read(samples, 0, 1, to, 0, count);
  }

  /** Encodes the first so many samples from an array of floats or doubles. */
  @SuppressWarnings("unchecked") // each format is paired with its type of samples
  public void write(Object from, int count) {
    ((SampleFormat<Object>) format).write(from, 0, samples, 0, 1, count);
    pack(0, count);
  }

  /** Copies some samples from the bytes to {@link #samples}, and returns what reads them there. */
  public SampleReader<?> unpack(int at, int count) {
    if (samples instanceof short[] shorts) {
      ((ShortBuffer) view.position(at)).get(shorts, at, count);
    } else if (samples instanceof int[] pairs) {
      ((IntBuffer) view.position(at)).get(pairs, at, count);
    } else if (samples instanceof float[] floats) {
      ((FloatBuffer) view.position(at)).get(floats, at, count);
    } else if (samples instanceof double[] doubles) {
      ((DoubleBuffer) view.position(at)).get(doubles, at, count);
    }
    return floatPairs != null && QuietFloats.suits(floatPairs, at, count)
        ? QuietFloats.INSTANCE
        : format;
  }

  /** Copies some samples from {@link #samples} to the bytes. */
  public void pack(int at, int count) {
    if (samples instanceof short[] shorts) {
      ((ShortBuffer) view.position(at)).put(shorts, at, count);
    } else if (samples instanceof float[] floats) {
      ((FloatBuffer) view.position(at)).put(floats, at, count);
    } else if (samples instanceof double[] doubles) {
      ((DoubleBuffer) view.position(at)).put(doubles, at, count);
    }
  }
}
