package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.primerate.internal.cli.Main;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.sound.Primerate;
import io.primerate.testing.Programs;
import io.primerate.testing.Riff;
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
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a release offered stays: its classes and members, property keys, commands, flags and
 * JSON members. The list only ever grows, when a release is made.
 */
class ReleasedNamesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-names.txt");
  private static final Path CURRENT = Path.of("target/current-names.txt");
  private static final Pattern FLAG =
      Pattern.compile("(?m)(?<=^  |, | {6})(-\\w|--[a-z-]+)(?=[,= \\[\\n])");

  private final Set<String> names = new TreeSet<>();

  @Test
  void noReleasedNameDisappears(@TempDir Path folder) throws IOException {
    addClasses();
    Arrays.stream(Option.values()).forEach(option -> names.add("property " + option.key()));
    names.add("property " + Primerate.PLAN);
    names.add("property " + Kernels.PROPERTY);
    addFlags();
    addDesignMembers();
    addInfoMembers(folder);
    Files.write(CURRENT, names);

    assertThat(names).containsAll(Files.readAllLines(RELEASED));
  }

  private void addClasses() {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.primerate")) {
      if (!type.getPackageName().contains(".internal")) {
        addClass(type.reflect());
      }
    }
  }

  private void addFlags() {
    addFlags("primerate", run("--help"));
    for (String command : List.of("convert", "design", "info")) {
      addFlags(command, run("help", command));
    }
  }

  private void addFlags(String command, Programs.Result help) {
    FLAG.matcher(help.succeeded().text())
        .results()
        .forEach(flag -> names.add("flag " + command + " " + flag.group()));
  }

  /** Only some stages have branches, and only a refused structure has an error. */
  private void addDesignMembers() {
    for (String flags :
        List.of("--to 24k --structure two-stage-iir", "--to 24k --compare", "--to 12k --compare")) {
      Programs.Result design =
          run(Programs.split("design --from 8k --quality fast --json " + flags)).succeeded();
      addMembers("json design ", JsonParser.parseString(design.text()));
    }
  }

  /** One file has every kind of metadata, and the other gives an error. */
  private void addInfoMembers(Path folder) throws IOException {
    Path annotated = Files.write(folder.resolve("annotated.wav"), Riff.annotated(new byte[9600]));
    Programs.Result info = run("info", "--json", annotated, folder.resolve("missing.wav"));
    addMembers("json info ", JsonParser.parseString(info.text()));
  }

  private static Programs.Result run(Object... words) {
    String classPath = System.getProperty("java.class.path");
    return Programs.run(
        Programs.JAVA,
        "-XX:TieredStopAtLevel=1",
        "-cp",
        classPath,
        Main.class.getName(),
        Programs.words(words));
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
