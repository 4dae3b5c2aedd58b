package io.primerate.bench;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;

/**
 * Native libsoxr on one thread and without dither. Its input and output stay in native memory, so
 * it pays for one direct call a read and for no copy. It cannot mix, or code mu-law or 24 bits, and
 * is spared that work: it gets the output's channels, as shorts or whole ints.
 */
final class Soxr {
  static final long HQ = 4;
  static final long VHQ = 6;

  private static final int FLOAT32 = 0;
  private static final int INT32 = 2;
  private static final int INT16 = 3;
  private static final long VARIABLE_RATE = 32;
  private static final long NO_DITHER = 8;

  static {
    Native.register(Soxr.class, "libsoxr.so.0");
  }

  /** {@code soxr_quality_spec_t}, which is only passed on. */
  @Structure.FieldOrder("words")
  public static final class QualitySpec extends Structure implements Structure.ByValue {
    public long[] words = new long[6];
  }

  private final Memory input;
  private final Memory output;
  private final Memory produced = new Memory(Long.BYTES);
  private final long handle;
  private final Work work;
  private final boolean varies;
  private final int frameBytes;
  private final long inputFrames;
  private long consumed;
  private long requested;

  Soxr(Work work, long recipe) {
    this.work = work;
    varies = work.kind() == Work.Kind.VARY;
    int channels = work.kind().outputs;
    boolean wide = work.kind().bits > Short.SIZE;
    frameBytes = channels * (wide ? Integer.BYTES : Short.BYTES);
    NativeLibrary library = NativeLibrary.getInstance("libsoxr.so.0");
    QualitySpec quality =
        (QualitySpec)
            library
                .getFunction("soxr_quality_spec")
                .invoke(QualitySpec.class, new Object[] {recipe, varies ? VARIABLE_RATE : 0L});
    Memory io = new Memory(32);
    io.clear();
    io.setInt(0, work.isFloat() ? FLOAT32 : wide ? INT32 : INT16);
    io.setInt(4, work.isFloat() ? FLOAT32 : INT16);
    io.setDouble(8, 1);
    io.setLong(24, NO_DITHER);
    Object[] arguments = {
      work.from() * (varies ? VaryingJob.RANGE : 1),
      (double) work.to(),
      channels,
      null,
      io,
      quality.getPointer(),
      null
    };
    handle = library.getFunction("soxr_create").invokeLong(arguments);
    if (handle == 0) {
      throw new IllegalStateException("libsoxr refused " + work);
    }
    byte[] noise = Work.noise(work.isFloat() ? Float.SIZE : Short.SIZE, channels);
    inputFrames = noise.length / frameBytes;
    input = new Memory(noise.length);
    input.write(0, noise, 0, noise.length);
    output = new Memory((long) work.readFrames() * frameBytes);
    if (varies) {
      soxr_set_io_ratio(handle, 1 / work.ratio(0), 0);
    }
  }

  /** Feeds the input of one read and takes up to one read of output, which evens out. */
  long read() {
    requested += work.readFrames();
    long frames = requested * work.from() / work.to() - consumed;
    long status = 0;
    if (varies) {
      double ratio = work.ratio(requested / work.readFrames());
      status = soxr_set_io_ratio(handle, 1 / ratio, work.readFrames());
    }
    while (frames > 0) {
      long count = Math.min(frames, inputFrames);
      long at = consumed % inputFrames + count > inputFrames ? 0 : consumed % inputFrames;
      status |=
          soxr_process(
              handle,
              Pointer.nativeValue(input) + at * frameBytes,
              count,
              0,
              Pointer.nativeValue(output),
              work.readFrames(),
              Pointer.nativeValue(produced));
      consumed += count;
      frames -= count;
    }
    if (status != 0) {
      throw new IllegalStateException("libsoxr failed on " + work);
    }
    return consumed;
  }

  @SuppressWarnings("checkstyle:MethodName")
  private static native long soxr_process(
      long handle, long in, long inFrames, long taken, long out, long outFrames, long produced);

  @SuppressWarnings("checkstyle:MethodName")
  private static native long soxr_set_io_ratio(long handle, double ratio, long glideFrames);
}
