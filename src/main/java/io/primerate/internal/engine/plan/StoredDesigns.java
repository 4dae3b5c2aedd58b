package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.choice.Kernels;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default quality's filters between the usual rates. The build runs the {@link Planner} and
 * puts its answers into the jar, since a new JVM needs as long to design them as to convert a clip.
 *
 * <p>Each ratio has a resource. It holds the number of filters and, for each, whether it is a
 * half-band, its ratio, and its taps up to the centre. The rest are their mirror image.
 */
public final class StoredDesigns {
  /** Each pair of these rates has a stored design. */
  public static final List<Integer> RATES =
      Collections.unmodifiableList(
          Arrays.asList(
              8000, 11_025, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000,
              192_000));

  private StoredDesigns() {}

  static boolean isStored(Ratio ratio) {
    for (int input : RATES) {
      for (int output : RATES) {
        if (input != output && input * ratio.up() == output * ratio.down()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The name of a ratio's resource, relative to this class. */
  public static String resource(Ratio ratio) {
    return "designs/" + ratio.up() + "-" + ratio.down() + ".taps";
  }

  /** The stored plan, or null if there is none, as where a repackager has dropped the resources. */
  public static @Nullable FilterPlan<?> find(Ratio ratio, Specification spec) {
    // To look for a resource that is not there would open every jar on the class path.
    if (!spec.key().equals(Specification.DEFAULT.key()) || !isStored(ratio)) {
      return null;
    }
    Kernels.expectUsual(ratio.up(), ratio.down());
    try (InputStream stream = StoredDesigns.class.getResourceAsStream(resource(ratio))) {
      return stream == null
          ? null
          : FilterPlan.of(spec, ratio, read(new DataInputStream(stream)), Precision.FLOAT, false);
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static List<Filter> read(DataInputStream in) throws IOException {
    List<Filter> filters = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      boolean halfBand = in.readBoolean();
      Ratio ratio = new Ratio(in.readLong(), in.readLong());
      int centre = in.readInt();
      byte[] bytes = new byte[(centre + 1) * Double.BYTES];
      in.readFully(bytes);
      double[] taps = new double[2 * centre + 1];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(taps, 0, centre + 1);
      for (int k = 0; k < centre; k++) {
        taps[2 * centre - k] = taps[k];
      }
      filters.add(halfBand ? new Filter.HalfBand(ratio, taps) : new Filter.Polyphase(ratio, taps));
    }
    return Collections.unmodifiableList(filters);
  }
}
