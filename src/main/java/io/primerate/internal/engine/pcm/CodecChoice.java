package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.BeyondAndroid;
import io.primerate.internal.engine.kernel.Contest;
import io.primerate.internal.engine.kernel.KernelChoice;
import io.primerate.internal.engine.kernel.Routine;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.stage.Pipeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives the usual sample formats a {@link Contest} between scalar and vector code. Streams that
 * code alike share one, so that each short file does not have to hold it again.
 */
public final class CodecChoice {
  /** The rows of all channels together that a vector encoder can interleave. */
  public static final int MOST_ENCODED_ROWS = 6;

  /** The bytes that vector code may read or write after the last frame. */
  public static final int SLACK = 256;

  /** With more bytes from one sample of a row to the next, a vector holds too few of them. */
  private static final int WIDEST_STRIDE = 32;

  private static final String VECTOR_CODECS = ".vector.ShuffleCodecs";

  /** The limits above leave only a few thousand keys. */
  private static final Map<List<Integer>, Routine<Staging, ?, ?>> SHARED =
      new ConcurrentHashMap<>();

  private enum Task {
    DECODE,
    DECODE_MEAN,
    ENCODE
  }

  private CodecChoice() {}

  /** The routine that fills a pipeline, or null if vectors cannot help. */
  static @Nullable Routine<Staging, ?, ?> decoder(
      Layout layout, boolean mean, Pipeline<?> pipeline) {
    int rows = pipeline.input(0).rows();
    // Vectors decode to floats, which would round integers of 32 bits on their way to doubles.
    int widest = pipeline.precision().bytes() == Float.BYTES ? Integer.BYTES : Integer.BYTES - 1;
    boolean integers = layout.coding() == Layout.Coding.SIGNED && layout.bytes() <= widest;
    return (integers || layout.isFloats())
            && isLittleEndian(layout)
            && rows * layout.frameSize() <= WIDEST_STRIDE
        ? shared(mean ? Task.DECODE_MEAN : Task.DECODE, layout, rows, pipeline)
        : null;
  }

  /** The routine that drains a pipeline, or null if vectors cannot help. */
  static @Nullable Routine<Staging, ?, ?> encoder(Layout layout, Pipeline<?> pipeline) {
    int rows = pipeline.outputRows();
    int allRows = rows * layout.channels();
    // One row of floats needs neither shuffling nor rounding.
    return (layout.isShorts() || (layout.isFloats() && allRows > 1))
            && isLittleEndian(layout)
            && layout.channels() <= 2
            && allRows <= MOST_ENCODED_ROWS
        ? shared(Task.ENCODE, layout, rows, pipeline)
        : null;
  }

  private static boolean isLittleEndian(Layout layout) {
    return !layout.bigEndian() || layout.bytes() == 1;
  }

  @SuppressWarnings("EnumOrdinal") // a record's generated hashCode would slow a cold start
  private static <A> Routine<Staging, ?, ?> shared(
      Task task, Layout layout, int rows, Pipeline<A> pipeline) {
    List<Integer> key =
        Arrays.asList(
            task.ordinal(),
            layout.coding().ordinal(),
            layout.bytes(),
            layout.channels(),
            rows,
            pipeline.precision().bytes());
    Routine<Staging, ?, ?> known = SHARED.get(key);
    if (known == null) {
      CodecContest<A> contest = new CodecContest<>(task, layout, rows);
      known = KernelChoice.holdsContests() ? contest : contest.challenger();
      SHARED.put(key, known);
    }
    return known;
  }

  private record Scalar<A>(Task task) implements Routine<Staging, Converter<A>, A> {
    @Override
    public void run(Staging bytes, Converter<A> converter, int from, int to, Scratch<A> scratch) {
      if (task == Task.ENCODE) {
        bytes.encode(converter, from, to);
      } else {
        bytes.decode(converter, from, to);
      }
    }
  }

  private static final class CodecContest<A> extends Contest<Staging, Converter<A>, A> {
    private final Task task;
    private final Layout layout;
    private final int rows;

    CodecContest(Task task, Layout layout, int rows) {
      super(new Scalar<>(task));
      this.task = task;
      this.layout = layout;
      this.rows = rows;
    }

    @Override
    @BeyondAndroid
    protected Routine<Staging, Converter<A>, A> challenger() {
      if (KernelChoice.vectorBits() == 0) {
        return new Scalar<>(task);
      }
      try {
        Class<?> type = Class.forName(CodecChoice.class.getPackageName() + VECTOR_CODECS);
        VectorCodecs codecs = (VectorCodecs) type.getConstructor().newInstance();
        return task == Task.ENCODE
            ? codecs.encoder(layout, rows)
            : codecs.decoder(layout, task == Task.DECODE_MEAN, rows);
      } catch (ReflectiveOperationException | LinkageError unusable) {
        return new Scalar<>(task);
      }
    }
  }
}
