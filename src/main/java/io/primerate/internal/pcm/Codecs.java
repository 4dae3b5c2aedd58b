package io.primerate.internal.pcm;

/** The codecs for the arrays that callers hold. */
public final class Codecs {
  /** Arrays of floats. */
  public static final Codec<float[]> FLOATS = new FloatCodec();

  /** Arrays of doubles. */
  public static final Codec<double[]> DOUBLES = new DoubleCodec();

  /** Arrays of shorts, with 32768 as full scale. */
  public static final Codec<short[]> SHORTS = new ShortCodec();

  private Codecs() {}
}
