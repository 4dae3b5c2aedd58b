import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.plan.Planner;
import io.primerate.internal.engine.plan.Specification;
import io.primerate.internal.engine.plan.StoredDesigns;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Designs the filters that {@link StoredDesigns} reads, and writes them beside its class. */
final class StoreDesigns {
  private StoreDesigns() {}

  /** Takes the folder of the compiled classes. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0], StoredDesigns.class.getPackageName().split("\\."));
    Set<Ratio> ratios = new HashSet<>();
    for (int input : StoredDesigns.RATES) {
      for (int output : StoredDesigns.RATES) {
        if (input != output) {
          ratios.add(new Ratio(output, input));
        }
      }
    }
    for (Ratio ratio : ratios) {
      Path file = folder.resolve(StoredDesigns.resource(ratio));
      Files.createDirectories(file.getParent());
      try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        write(Planner.plan(ratio, Specification.DEFAULT).filters(), out);
      }
    }
  }

  private static void write(List<Filter> filters, DataOutputStream out) throws IOException {
    out.writeInt(filters.size());
    for (Filter filter : filters) {
      double[] taps = ((Filter.Fir) filter).taps();
      out.writeBoolean(filter instanceof Filter.HalfBand);
      out.writeLong(filter.ratio().up());
      out.writeLong(filter.ratio().down());
      out.writeInt(taps.length / 2);
      for (int k = 0; k <= taps.length / 2; k++) {
        out.writeDouble(taps[k]);
      }
    }
  }
}
