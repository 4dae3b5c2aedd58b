package io.primerate.internal.engine.kernel.choice;

import io.primerate.internal.engine.kernel.BeyondAndroid;
import io.primerate.internal.engine.kernel.Fma;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether this JVM has a Vector API that is worth trying, and loads the kernels on it.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String KERNELS = "io.primerate.internal.engine.kernel.vector.VectorKernels";
  private static final String LOADER = "io.primerate.internal.engine.kernel.vector.StepwiseLoader";
  private static final int NARROWEST = 256;
  private static final int WIDEST = 512;

  /** The kernels, or none, and the reason. */
  record Loaded(@Nullable PlainKernels kernels, String description) {}

  private static volatile @Nullable Loaded loaded;

  private static volatile @Nullable BooleanSupplier loader;

  private VectorModule() {}

  /** Why the vector kernels should not even be loaded, or null. This loads nothing itself. */
  @BeyondAndroid
  static @Nullable String obstacle(boolean evenIfSlow) {
    try {
      if (!isResolved()) {
        return "start java with --add-modules " + NAME + " for faster ones";
      }
    } catch (LinkageError missingOnAndroid) {
      return "this platform has no Vector API";
    }
    if (!Fma.AVAILABLE) {
      return "the vector kernels need fused multiply-add";
    }
    return evenIfSlow || mayHaveC2() ? null : "the Vector API is only fast under the C2 compiler";
  }

  /**
   * Whether the JVM has the module. Where it is missing, {@code findModule} would run a stream, and
   * slow a cold start.
   */
  @BeyondAndroid
  private static boolean isResolved() {
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().equals(NAME)) {
        return true;
      }
    }
    return false;
  }

  /** Whether this jar holds the vector kernels, which the one for Java 8 does not. */
  @BeyondAndroid
  static boolean hasKernels() {
    try {
      Class.forName(KERNELS, false, VectorModule.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError missing) {
      return false;
    }
  }

  private static boolean mayHaveC2() {
    try {
      String mode = System.getProperty("java.vm.info", "");
      return !mode.contains("emulated-client") && !mode.contains("interpreted");
    } catch (SecurityException hidden) {
      return true;
    }
  }

  /** Takes a short step towards loading the Vector API, and tells whether none is left. */
  static boolean loadMore() {
    try {
      BooleanSupplier steps = loader == null ? (BooleanSupplier) create(LOADER) : loader;
      loader = steps;
      return steps.getAsBoolean();
    } catch (ReflectiveOperationException | LinkageError unusable) {
      return true;
    }
  }

  /**
   * Makes an instance of a vector class by name, since the module descriptor must not mention an
   * incubating module.
   */
  @BeyondAndroid
  private static Object create(String className) throws ReflectiveOperationException {
    VectorModule.class.getModule().addReads(ModuleLayer.boot().findModule(NAME).get());
    Class<?> type = Class.forName(className);
    return type.getConstructor().newInstance();
  }

  /** Loads the vector kernels at the first call. Threads that race here load equal kernels. */
  static Loaded load(boolean evenIfSlow) {
    Loaded known = loaded;
    if (known == null) {
      known = loadAnew(evenIfSlow);
      loaded = known;
    }
    return known;
  }

  @BeyondAndroid
  private static Loaded loadAnew(boolean evenIfSlow) {
    try {
      PlainKernels set = (PlainKernels) create(KERNELS);
      int bits = set.vectorBits();
      if (bits > WIDEST || (bits < NARROWEST && !evenIfSlow)) {
        return new Loaded(null, "plain; this processor's vectors have " + bits + " bits");
      }
      String where = evenIfSlow ? "" : ", for each filter once they measure faster";
      return new Loaded(set, "vector (" + bits + " bits)" + where);
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      return new Loaded(null, "plain; the Vector API could not be used: " + e);
    }
  }
}
