package io.primerate.internal.engine.kernel.vector;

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
  private static final String[] FOUNDATIONS = {
    "java.lang.foreign.MemorySegment",
    "jdk.internal.foreign.Utils",
    "java.lang.foreign.ValueLayout",
    "jdk.internal.foreign.SegmentFactories",
    "jdk.internal.foreign.MemorySessionImpl",
    "jdk.internal.foreign.LayoutPath"
  };

  /** The string concatenations in {@code VectorOperators}' initialiser, from simple to complex. */
  private static final Class<?>[][] CONCATENATIONS = {
    {String.class},
    {char.class},
    {String.class, char.class},
    {char.class, char.class},
    {Object.class, char.class, Object.class}
  };

  private static final List<String> CLASSES = classes();
  private final AtomicInteger next = new AtomicInteger();

  private static List<String> classes() {
    List<String> names = new ArrayList<>(List.of(FOUNDATIONS));
    for (String type : List.of("Float", "Double", "Int", "Byte")) {
      names.add(API + type + "Vector");
    }
    names.add(API + "VectorOperators");
    return names;
  }

  /** Takes the next step, or returns true if none is left. */
  @Override
  public boolean getAsBoolean() {
    int step = next.getAndIncrement();
    int classStep = step - CONCATENATIONS.length;
    try {
      if (classStep < 0) {
        linkConcatenation(CONCATENATIONS[step]);
      } else if (classStep < 2 * CLASSES.size()) {
        load(CLASSES.get(classStep / 2), classStep % 2 == 1);
      } else {
        return !FirstUses.make(classStep - 2 * CLASSES.size());
      }
      return false;
    } catch (ClassNotFoundException | StringConcatException | LinkageError | RuntimeException e) {
      // If the API is really unusable, loading the kernels will find that out and say why.
      return false;
    }
  }

  private static void linkConcatenation(Class<?>[] parts) throws StringConcatException {
    MethodType type = MethodType.methodType(String.class, parts);
    // In a recipe, this character stands for an argument.
    String recipe = String.join("-", Collections.nCopies(parts.length, "\1"));
    StringConcatFactory.makeConcatWithConstants(MethodHandles.lookup(), "concat", type, recipe);
  }

  /** A class is first read with those that it will need, and only initialised in the next step. */
  @SuppressWarnings("ReturnValueIgnored") // asking for the nested classes loads them
  private static void load(String name, boolean initialise) throws ClassNotFoundException {
    ClassLoader loader = StepwiseLoader.class.getClassLoader();
    Class<?> type = Class.forName(name, initialise, loader);
    if (!initialise && name.endsWith("Vector")) {
      for (String shape : List.of("64", "128", "256", "512", "Max")) {
        Class.forName(name.replace("Vector", shape + "Vector"), false, loader).getDeclaredClasses();
      }
    }
    type.getDeclaredClasses();
  }
}
