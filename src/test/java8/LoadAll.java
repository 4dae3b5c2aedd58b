import io.primerate.Resampler;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Loads, verifies and initialises every class of a jar, and prints which kernels run. */
public final class LoadAll {
  private LoadAll() {}

  /** Takes the jar, which is on the class path too. */
  public static void main(String[] args) throws Exception {
    try (JarFile jar = new JarFile(args[0])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          Class<?> type = Class.forName(entry.getName().replace(".class", "").replace('/', '.'));
          // These load the types that the class's members name.
          type.getDeclaredMethods();
          type.getDeclaredFields();
        }
      }
    }
    System.out.print(Resampler.kernels());
  }
}
