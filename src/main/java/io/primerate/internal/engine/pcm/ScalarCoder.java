package io.primerate.internal.engine.pcm;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Codes the frames in an array of bytes, without the Vector API. Where Java has a type for the
 * samples, they are copied to an array of it in bulk, which also settles their byte order. That
 * costs less than it saves, since C2 makes its best loops over such arrays.
 */
final class ScalarCoder {
  /** The bytes that it may read after the last frame. */
  static final int SLACK = Integer.BYTES;

  private final Layout layout;
  private final boolean mean;
  private final ByteBuffer bytes;

  /** The same bytes as a buffer of the samples' type. */
  private Buffer view;

  /** An array of that type, or else the codec that works on the bytes themselves. */
  private final Object samples;

  /** Floats two at a time, for {@link QuietFloatDecoder}. */
  private @Nullable LongBuffer floatPairs;

  /**
   * One for these bytes.
   *
   * @param mean whether it decodes stereo shorts to their mean
   */
  ScalarCoder(Layout layout, boolean mean, byte[] array) {
    this.layout = layout;
    this.mean = mean;
    bytes = ByteBuffer.wrap(array);
    bytes.order(layout.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    view = bytes;
    int count = array.length / layout.bytes();
    if (layout.isG711()) {
      samples = G711.of(layout.coding());
    } else if (mean) {
      view = bytes.asIntBuffer();
      samples = new int[view.capacity()];
    } else if (layout.isShorts()) {
      view = bytes.asShortBuffer();
      samples = new short[count];
    } else if (layout.isFloats()) {
      view = bytes.asFloatBuffer();
      floatPairs = bytes.asLongBuffer();
      samples = new float[count];
    } else if (layout.coding() == Layout.Coding.FLOAT) {
      view = bytes.asDoubleBuffer();
      samples = new double[count];
    } else {
      samples = IntegerCodec.of(layout);
    }
  }

  /** The same for other bytes. */
  ScalarCoder over(byte[] array) {
    return new ScalarCoder(layout, mean, array);
  }

  byte[] bytes() {
    return bytes.array();
  }

  /** Decodes frames that the converter has admitted. */
  void decode(Converter<?> converter, int frame, int count) {
    int at = frame * layout.channels();
    int length = count * layout.channels();
    if (samples instanceof short[] shorts) {
      ((ShortBuffer) view.position(at)).get(shorts, 0, length);
      converter.fill(ShortCodec.INSTANCE, shorts, null, 0, count);
    } else if (samples instanceof int[] pairs) {
      ((IntBuffer) view.position(frame)).get(pairs, 0, count);
      converter.fillMixed(StereoMeanDecoder.INSTANCE, pairs, count);
    } else if (samples instanceof float[] floats) {
      ((FloatBuffer) view.position(at)).get(floats, 0, length);
      boolean quiet = floatPairs != null && QuietFloatDecoder.suits(floatPairs, at, length);
      converter.fill(
          quiet ? QuietFloatDecoder.INSTANCE : FloatCodec.INSTANCE, floats, null, 0, count);
    } else if (samples instanceof double[] doubles) {
      ((DoubleBuffer) view.position(at)).get(doubles, 0, length);
      converter.fill(DoubleCodec.INSTANCE, doubles, null, 0, count);
    } else if (layout.isG711()) {
      converter.fill(codec(), bytes(), null, at, count);
    } else {
      converter.fill(codec(), bytes, null, at, count);
    }
  }

  /** Encodes frames that the converter has produced, and returns how many samples were clipped. */
  int encode(Converter<?> converter, int frame, int count) {
    int at = frame * layout.channels();
    int length = count * layout.channels();
    int clips = 0;
    if (samples instanceof short[] shorts) {
      clips = converter.drain(ShortCodec.INSTANCE, shorts, null, 0, count);
      ((ShortBuffer) view.position(at)).put(shorts, 0, length);
    } else if (samples instanceof float[] floats) {
      converter.drain(FloatCodec.INSTANCE, floats, null, 0, count);
      ((FloatBuffer) view.position(at)).put(floats, 0, length);
    } else if (samples instanceof double[] doubles) {
      converter.drain(DoubleCodec.INSTANCE, doubles, null, 0, count);
      ((DoubleBuffer) view.position(at)).put(doubles, 0, length);
    } else if (layout.isG711()) {
      clips = converter.drain(codec(), bytes(), null, at, count);
    } else {
      clips = converter.drain(codec(), bytes, null, at, count);
    }
    return clips;
  }

  @SuppressWarnings("unchecked") // naming its class would make the verifier load it
  private <S> Codec<S> codec() {
    return (Codec<S>) samples;
  }
}
