package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.primerate.internal.cli.Main;
import io.primerate.testing.Programs;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever a release offered stays. The list only ever grows, when a release is made. */
class ReleasedNamesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-names.txt");
  private static final Path CURRENT = Path.of("target/current-names.txt");

  private final Set<String> names = new TreeSet<>();

  @Test
  void noReleasedNameDisappears() throws IOException {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.primerate")) {
      if (!type.getPackageName().contains(".internal")) {
        addClass(type.reflect());
      }
    }
    Arrays.stream(Option.values()).forEach(option -> names.add("property " + option.key()));
    for (String command : List.of("convert", "design", "info")) {
      Pattern.compile("(?m)(?<=^  |, | {6})(-\\w|--[a-z-]+)(?=[,= \\n])")
          .matcher(run(command + " --help"))
          .results()
          .forEach(flag -> names.add("flag " + command + " " + flag.group()));
    }
    String design = "design --from 8k --to 24k --quality fast --json ";
    addMembers("json ", JsonParser.parseString(run(design + "--structure two-stage-iir")));
    addMembers("json ", JsonParser.parseString(run(design + "--compare")));
    Files.write(CURRENT, names);

    assertThat(names).containsAll(Files.readAllLines(RELEASED));
  }

  private static String run(String words) {
    String classPath = System.getProperty("java.class.path");
    return Programs.run(
            Programs.JAVA, "-cp", classPath, Main.class.getName(), Programs.split(words))
        .succeeded()
        .text();
  }

  private void addClass(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    names.add(type.getName() + " extends " + type.getSuperclass());
    Stream.of(
            Arrays.stream(type.getInterfaces()).map(each -> "implements " + each.getName()),
            Arrays.stream(type.getConstructors()).map(each -> each.toGenericString()),
            Arrays.stream(type.getFields()).map(each -> each.toGenericString()),
            Arrays.stream(type.getMethods())
                .filter(each -> each.getDeclaringClass() == type && !each.isSynthetic())
                .map(each -> each.toGenericString()))
        .flatMap(members -> members)
        .forEach(member -> names.add(type.getSimpleName() + ": " + member));
  }

  private void addMembers(String path, JsonElement element) {
    if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(each -> addMembers(path, each));
    } else if (element.isJsonObject()) {
      for (String key : element.getAsJsonObject().keySet()) {
        names.add(path + key);
        addMembers(path + key + ".", element.getAsJsonObject().get(key));
      }
    }
  }
}
