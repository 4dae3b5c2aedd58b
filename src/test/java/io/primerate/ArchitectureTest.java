package io.primerate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String CLI = "io.primerate.internal.cli..";
  private static final List<String> TOP_DOWN =
      List.of(
          CLI,
          "io.primerate.file",
          "io.primerate.internal.codec",
          "io.primerate.internal.container",
          "io.primerate.internal.metadata",
          "io.primerate.sound",
          "io.primerate",
          "io.primerate.internal.engine.clock",
          "io.primerate.internal.engine.pcm..",
          "io.primerate.internal.engine.plan",
          "io.primerate.internal.engine.stage",
          "io.primerate.internal.engine.design",
          "io.primerate.internal.engine.kernel..");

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

  @Test
  void importsPointDown() {
    for (int layer = 1; layer < TOP_DOWN.size(); layer++) {
      forbid(TOP_DOWN.subList(layer, layer + 1), TOP_DOWN.subList(0, layer));
    }
  }

  @Test
  void theCommandLineStandsOnThePublicApi() {
    forbid(
        List.of(CLI),
        TOP_DOWN.stream().filter(name -> name.contains("internal") && !name.equals(CLI)).toList());
  }

  @Test
  void onlyTheCodecsNeedTheirLibraries() {
    forbid(
        TOP_DOWN.stream().filter(name -> !name.endsWith("codec")).toList(),
        List.of(
            "io.primerate.internal.codec",
            "javazoom..",
            "com.jcraft..",
            "org.kc7bfi..",
            "net.sourceforge..",
            "io.github.."));
  }

  @Test
  void arraysNeedNoJavaSound() {
    forbid(
        TOP_DOWN.subList(TOP_DOWN.indexOf("io.primerate"), TOP_DOWN.size()),
        List.of("javax..", "java.awt..", "picocli.."));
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
