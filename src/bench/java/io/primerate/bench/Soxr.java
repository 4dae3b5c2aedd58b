package io.primerate.bench;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;

/**
 * Native libsoxr on one thread and without dither. Its input and output stay in native memory, so
 * it pays for one direct call a read and for no copy.
 */
final class Soxr {
  static final long HQ = 4;
  static final long VHQ = 6;

  private static final int FLOAT32 = 0;
  private static final int INT16 = 3;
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
  private final long inputFrames;
  private long consumed;
  private long requested;

  Soxr(Work work, long recipe) {
    this.work = work;
    NativeLibrary library = NativeLibrary.getInstance("libsoxr.so.0");
    QualitySpec quality =
        (QualitySpec)
            library
                .getFunction("soxr_quality_spec")
                .invoke(QualitySpec.class, new Object[] {recipe, 0L});
    Memory io = new Memory(32);
    io.clear();
    io.setInt(0, work.stereo16() ? INT16 : FLOAT32);
    io.setInt(4, work.stereo16() ? INT16 : FLOAT32);
    io.setDouble(8, 1);
    io.setLong(24, NO_DITHER);
    Object[] arguments = {
      (double) work.from(),
      (double) work.to(),
      work.channels(),
      null,
      io,
      quality.getPointer(),
      null
    };
    handle = library.getFunction("soxr_create").invokeLong(arguments);
    if (handle == 0) {
      throw new IllegalStateException("libsoxr refused " + work);
    }
    byte[] noise = work.noise();
    inputFrames = noise.length / Work.FRAME_BYTES;
    input = new Memory(noise.length);
    input.write(0, noise, 0, noise.length);
    output = new Memory((long) work.readFrames() * Work.FRAME_BYTES);
  }

  /** Feeds the input of one read and takes up to one read of output, which evens out. */
  long read() {
    requested += work.readFrames();
    long frames = requested * work.from() / work.to() - consumed;
    long status = 0;
    while (frames > 0) {
      long count = Math.min(frames, inputFrames);
      long at = consumed % inputFrames + count > inputFrames ? 0 : consumed % inputFrames;
      status |=
          soxr_process(
              handle,
              Pointer.nativeValue(input) + at * Work.FRAME_BYTES,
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
}
