package io.primerate.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** The best kernels for this JVM, and the reason. */
record KernelProbe(KernelSet kernels, String description) {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int NARROWEST = 256;
  private static final int WIDEST = 512;
  private static final int C2_LEVEL = 4;

  /**
   * Loads the Vector API if it is there and would be fast, or with {@code evenIfSlow}, is there.
   */
  static KernelProbe probe(boolean evenIfSlow) {
    Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
    if (module.isEmpty()) {
      return plain("start java with --add-modules " + MODULE + " for faster ones");
    }
    try {
      if (!evenIfSlow && !compilesWithC2()) {
        return plain("the Vector API is only fast under HotSpot's C2 compiler");
      }
      KernelProbe.class.getModule().addReads(module.get());
      Class<?> holder = Class.forName(KernelProbe.class.getPackageName() + ".VectorKernelSet");
      KernelSet set = (KernelSet) holder.getDeclaredField("KERNELS").get(null);
      int bits = set.vectorBits();
      if (bits > WIDEST || (bits < NARROWEST && !evenIfSlow)) {
        return plain("this processor's vectors have " + bits + " bits");
      }
      return new KernelProbe(set, "vector (" + bits + " bits)");
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      return plain("the Vector API could not be used: " + e);
    }
  }

  private static KernelProbe plain(String reason) {
    return new KernelProbe(KernelSet.PLAIN, "plain; " + reason);
  }

  private static boolean compilesWithC2() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return vm != null
        && !System.getProperty("java.vm.info", "").contains("emulated-client")
        && isOn(vm, "UseCompiler")
        && !isOn(vm, "UseJVMCICompiler")
        && (!isOn(vm, "TieredCompilation")
            || Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) >= C2_LEVEL);
  }

  private static boolean isOn(HotSpotDiagnosticMXBean vm, String option) {
    try {
      return Boolean.parseBoolean(vm.getVMOption(option).getValue());
    } catch (IllegalArgumentException unknownToThisVm) {
      return false;
    }
  }
}
