package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** A format that is written too: which samples it can store, and its writer. */
public abstract class WritableFormat extends FileFormat {
  /** See {@link FileFormat#FileFormat}. */
  protected WritableFormat(String name, String... extensions) {
    super(name, extensions);
  }

  /** The order of the bytes that its writer takes, or null if it stores either. */
  public abstract @Nullable ByteOrder order();

  /** Whether it stores integers of this width signed or unsigned, or null if it stores either. */
  public PcmFormat.@Nullable Encoding integerEncoding(int bits) {
    return PcmFormat.Encoding.SIGNED;
  }

  /** The most bits that floats get when they become integers, unless a width is named. */
  public int widestForFloats() {
    return Integer.SIZE;
  }

  /** Whether it lacks float and G.711, so that such an input becomes integers. */
  public boolean storesOnlyIntegers() {
    return false;
  }

  /** Whether it stores a sample rate such as 22254.5 Hz. */
  public boolean storesFractionalRates() {
    return false;
  }

  /** Throws an {@link IllegalArgumentException} that names the limits, if samples pass them. */
  public void requireWithinLimits(PcmFormat format) {}

  /** Whether it compresses the samples. Such a format is only written where it is asked for. */
  public boolean isCompressed() {
    return false;
  }

  /** A writer that has not started yet. */
  public abstract AudioWriter writer(Destination out, PcmFormat format) throws IOException;
}
