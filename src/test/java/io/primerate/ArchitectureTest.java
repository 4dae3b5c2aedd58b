package io.primerate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The product has four parts. Each stands only on those before it, and has layers of its own. */
class ArchitectureTest {
  /** The resampler. Its packages, like those of the other parts, are listed from the top down. */
  private static final List<String> ENGINE =
      List.of(
          "io.primerate",
          "io.primerate.internal.engine",
          "io.primerate.internal.engine.clock..",
          "io.primerate.internal.engine.pcm..",
          "io.primerate.internal.engine.plan..",
          "io.primerate.internal.engine.stage..",
          "io.primerate.internal.engine.design..",
          "io.primerate.internal.engine.kernel..");

  /** The Java Sound provider. */
  private static final List<String> PROVIDER = List.of("io.primerate.sound..");

  private static final String REGISTRY = "io.primerate.internal.files";

  /** What all formats may use. Every other package below the registry is a format. */
  private static final List<String> SHARED_BY_FORMATS =
      List.of(REGISTRY + ".io", REGISTRY + ".tags");

  /**
   * The formats that use another, because they hold it: Ogg may hold FLAC, WAV may hold MP3, and
   * Matroska the codecs of Ogg.
   */
  private static final Map<String, String> HOLDS =
      Map.of(
          REGISTRY + ".ogg..",
          REGISTRY + ".flac..",
          REGISTRY + ".wav..",
          REGISTRY + ".mp3..",
          REGISTRY + ".matroska..",
          REGISTRY + ".ogg..");

  private static final List<String> FILES = List.of("io.primerate.file", REGISTRY + "..");
  private static final String CLI = "io.primerate.internal.cli..";
  private static final List<String> COMMAND_LINE = List.of(CLI);

  private static final List<String> TOP_DOWN =
      Stream.of(COMMAND_LINE, FILES, PROVIDER, ENGINE).flatMap(List::stream).toList();

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.primerate");

  private static void forbid(List<String> users, List<String> used) {
    noClasses()
        .that()
        .resideInAnyPackage(users.toArray(new String[0]))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used.toArray(new String[0]))
        .check(PRODUCT);
  }

  private static void requireTopDown(List<String> layers) {
    for (int layer = 1; layer < layers.size(); layer++) {
      forbid(layers.subList(layer, layer + 1), layers.subList(0, layer));
    }
  }

  /** Found and not listed, so that the rules hold for a new format too. */
  private static List<String> formats() {
    return PRODUCT.getPackage(REGISTRY).getSubpackages().stream()
        .map(JavaPackage::getName)
        .filter(name -> !SHARED_BY_FORMATS.contains(name))
        .map(name -> name + "..")
        .toList();
  }

  @Test
  void everyClassBelongsToOneOfTheFourParts() {
    classes().should().resideInAnyPackage(TOP_DOWN.toArray(new String[0])).check(PRODUCT);
  }

  @Test
  void importsPointDown() {
    requireTopDown(TOP_DOWN);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheKernelsKnowOfTheCompilerAndTheChangeOver() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.kernel..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            ".*\\.(Inlining|Contest|Trials|VectorModule|PlainKernels)|.*\\.vector\\..*")
        .check(PRODUCT);
  }

  @Test
  void aFormatStandsBetweenTheRegistryAndWhatIsShared() {
    for (String format : formats()) {
      requireTopDown(
          Stream.concat(Stream.of(REGISTRY, format), SHARED_BY_FORMATS.stream()).toList());
    }
  }

  @Test
  void formatsDoNotUseEachOther() {
    List<String> formats = formats();
    for (String format : formats) {
      forbid(
          List.of(format),
          formats.stream()
              .filter(other -> !other.equals(format) && !other.equals(HOLDS.get(format)))
              .toList());
    }
  }

  @Test
  void theFileApiKnowsNoFormatButRawSamples() {
    forbid(
        List.of("io.primerate.file"),
        formats().stream().filter(format -> !format.equals(REGISTRY + ".raw..")).toList());
  }

  @Test
  void theCommandLineStandsOnThePublicApi() {
    forbid(
        List.of(CLI),
        TOP_DOWN.stream().filter(name -> name.contains("internal") && !name.equals(CLI)).toList());
  }

  @Test
  void onlyTheCodecsNeedTheirLibraries() {
    String codecs = REGISTRY + ".*.library";
    noClasses()
        .that()
        .resideOutsideOfPackage(codecs)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(codecs, "io.github..")
        .check(PRODUCT);
  }

  @Test
  void arraysNeedNoJavaSound() {
    forbid(ENGINE, List.of("javax..", "java.awt..", "picocli.."));
  }

  @Test
  void theLibraryPrintsNothingAndStartsNoThread() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(Thread.class, "start")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*(Executor|Timer|ForkJoin|Future|Logger).*")
        .check(PRODUCT);
  }
}
