package io.primerate.internal.engine.kernel.vector;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatException;
import java.lang.invoke.StringConcatFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Loads the Vector API in steps of a few milliseconds. In one go that takes 0.1 s, which is a
 * dropout on a live thread, and the library may start no thread to do it on. The steps only do
 * early what the API would do anyway, so it does no harm if a JDK lacks one of these classes.
 */
public final class StepwiseLoader implements BooleanSupplier {
  private static final String API = "jdk.incubator.vector.";

  /** What the Vector API stands on since JDK 19. */
  private static final List<String> FOUNDATIONS =
      List.of(
          "java.lang.foreign.MemorySegment",
          "jdk.internal.foreign.Utils",
          "java.lang.foreign.ValueLayout",
          "jdk.internal.foreign.SegmentFactories",
          "jdk.internal.foreign.MemorySessionImpl",
          "jdk.internal.foreign.LayoutPath");

  /**
   * Before JDK 24, a string concatenation is a chain of bound method handles, and each link of the
   * first chain is a new class. So a chain of this length is first made link by link.
   */
  private static final int LINKS = Runtime.version().feature() < 24 ? 12 : 1;

  /** The string concatenations in {@code VectorOperators}' initialiser, from simple to complex. */
  private static final Class<?>[][] CONCATENATIONS = {
    {String.class},
    {char.class},
    {char.class, char.class},
    {Object.class, char.class},
    {Object.class, char.class, Object.class}
  };

  private static final List<String> READ = classes("64", "128", "256", "512", "Max", "");
  private static final List<String> INITIALISED = classes("");

  private static final long QUICK_NANOS = 1_000_000;

  private final AtomicInteger next = new AtomicInteger();

  private static List<String> classes(String... shapes) {
    List<String> names = new ArrayList<>(FOUNDATIONS);
    for (String type : List.of("Float", "Double", "Int", "Byte")) {
      for (String shape : shapes) {
        names.add(API + type + shape + "Vector");
      }
    }
    names.add(API + "VectorOperators");
    return names;
  }

  /** Takes the next step, and more while they are quick. Returns true if none is left. */
  @Override
  public boolean getAsBoolean() {
    long start = System.nanoTime();
    while (take(next.getAndIncrement())) {
      if (System.nanoTime() - start > QUICK_NANOS) {
        return false;
      }
    }
    return true;
  }

  /** Takes a step, or returns false if there is none of this number. */
  private static boolean take(int step) {
    int concatenation = step - LINKS;
    int read = concatenation - CONCATENATIONS.length;
    int initialised = read - READ.size();
    int use = initialised - INITIALISED.size();
    try {
      if (concatenation < 0) {
        bindHandles(step);
      } else if (read < 0) {
        linkConcatenation(CONCATENATIONS[concatenation]);
      } else if (initialised < 0) {
        load(READ.get(read), false);
      } else if (use < 0) {
        load(INITIALISED.get(initialised), true);
      } else {
        return FirstUses.make(use);
      }
      return true;
    } catch (ClassNotFoundException | StringConcatException | LinkageError | RuntimeException e) {
      // If the API is really unusable, loading the kernels will find that out and say why.
      return true;
    }
  }

  private static void bindHandles(int links) {
    MethodHandle chain = MethodHandles.identity(Object.class);
    for (int link = 0; link < links; link++) {
      chain = MethodHandles.dropArguments(chain, 0, Object.class).bindTo("");
    }
  }

  private static void linkConcatenation(Class<?>[] parts) throws StringConcatException {
    MethodType type = MethodType.methodType(String.class, parts);
    // In a recipe, this character stands for an argument.
    String recipe = String.join("", Collections.nCopies(parts.length, "-\1"));
    StringConcatFactory.makeConcatWithConstants(MethodHandles.lookup(), "concat", type, recipe);
  }

  /** Asks the JDK's own loader, since ours would open every jar in search of a missing class. */
  @SuppressWarnings("ReturnValueIgnored") // asking for the nested classes loads them
  private static void load(String name, boolean initialise) throws ClassNotFoundException {
    Class.forName(name, initialise, null).getDeclaredClasses();
  }
}
