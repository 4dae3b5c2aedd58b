package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.ByteResampler;
import io.primerate.PcmFormat;
import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built jars, wherever people put them. Each place has to give the very same bytes. */
class DeploymentIT {
  private static final String PROBE = Probe.class.getName();
  private static final String VECTOR = "--add-modules jdk.incubator.vector ";
  private static String hash;

  @BeforeAll
  static void runAlone() {
    Programs.Result alone =
        Programs.run(JAVA, "-cp", Jars.path(Jars.ALL, Jars.TESTS), PROBE).succeeded();
    assertThat(alone.text()).contains("active at first: true", "kernels: plain");
    assertThat(alone.errors()).isEmpty();
    hash = alone.text().lines().filter(line -> line.startsWith("hash")).findFirst().orElseThrow();
  }

  private static String probe(Object... arguments) {
    String text = Programs.run(JAVA, Programs.words(arguments)).succeeded().text();
    assertThat(text).contains(hash);
    return text;
  }

  @Test
  void theSelfContainedJarIsRelocatedAndHasNoCodecs() throws IOException {
    try (JarFile jar = new JarFile(Jars.ALL.toFile())) {
      assertThat(jar.stream().map(Object::toString))
          .allMatch(
              name ->
                  name.startsWith("io/")
                      || name.startsWith("META-INF/")
                      || name.equals("module-info.class"))
          .noneMatch(name -> name.matches(".*/(library|concentus)/.*"))
          .contains("META-INF/NOTICE");
    }
  }

  @Test
  void besideAnotherTritonus() {
    assertThat(probe("-cp", Jars.path(Jars.TRITONUS, Jars.ALL, Jars.TESTS), PROBE))
        .contains("active at first: true");
  }

  @Test
  void onTheModulePathTheJdkWinsAndTheDirectCallWorks() {
    String modules = Jars.path(Jars.ORDINARY, Jars.TRITONUS);
    String text =
        probe(
            split(VECTOR + "--add-modules io.primerate"), "-p", modules, "-cp", Jars.TESTS, PROBE);
    assertThat(text).contains("active in the end: false").doesNotContain("could not be used");
    assertThat(probe("--add-modules", "io.primerate", "-p", Jars.ALL, "-cp", Jars.TESTS, PROBE))
        .contains("active in the end: false");
  }

  /** The application neither requires Primerate nor names it. */
  @Test
  void aModularApplicationKeepsTheDropInFromTheClassPath(@TempDir Path folder) throws IOException {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module player { requires java.desktop; }");
    Path module = folder.resolve("player");
    Programs.run(
            JAVA.resolveSibling("javac"),
            "-d",
            module,
            descriptor,
            "src/test/java/io/primerate/it/Probe.java")
        .succeeded();
    for (String classPath : List.of(Jars.path(Jars.ALL), Jars.path(Jars.ORDINARY, Jars.TRITONUS))) {
      assertThat(probe("-p", module, "-cp", classPath, "-m", "player/" + PROBE))
          .contains("active at first: true");
    }
  }

  @Test
  void linkedIntoAnImage(@TempDir Path folder) {
    Path image = folder.resolve("image");
    Programs.run(
            JAVA.resolveSibling("jlink"),
            "-p",
            Jars.ALL,
            split("--add-modules io.primerate --output"),
            image)
        .succeeded();
    Path java = image.resolve("bin").resolve("java");
    assertThat(Programs.run(java, "-cp", Jars.TESTS, PROBE).succeeded().text()).contains(hash);
    Programs.run(
            java,
            split("-m io.primerate/io.primerate.internal.cli.Main convert examples/speech.wav"),
            folder.resolve("out.wav"),
            split("--rate 8k --encoding ulaw"))
        .succeeded();
    assertThat(folder.resolve("out.wav")).isNotEmptyFile();
  }

  /** Converts direct buffers from mu-law, and prints the bytes that come out. */
  static final class Buffers {
    private Buffers() {}

    public static void main(String[] args) {
      ByteResampler resampler =
          ByteResampler.create(
              PcmFormat.of(8000, 1, PcmFormat.Encoding.ULAW, 8),
              PcmFormat.of(24_000, 2, PcmFormat.Encoding.SIGNED, 24));
      resampler.push(ByteBuffer.allocateDirect(160));
      resampler.flush();
      System.out.print(resampler.pull(ByteBuffer.allocateDirect(9999)));
    }
  }

  @Test
  void theCoreRunsOnJavaBaseAlone() {
    assertThat(
            Programs.run(
                    JAVA,
                    split("--limit-modules java.base -cp"),
                    Jars.path(Jars.ALL, Jars.TESTS),
                    Buffers.class.getName())
                .succeeded()
                .text())
        .isEqualTo("2880");
  }

  @Test
  void bothJarsAreBundlesThatExportWhatIsOffered() throws IOException {
    for (Path path : List.of(Jars.ORDINARY, Jars.ALL)) {
      try (JarFile jar = new JarFile(path.toFile())) {
        Attributes headers = jar.getManifest().getMainAttributes();
        assertThat(headers.getValue("Bundle-Version")).isEqualTo(Jars.VERSION);
        assertThat(headers.getValue("Export-Package"))
            .contains("io.primerate;", "io.primerate.sound;")
            .doesNotContain("internal");
        assertThat(headers.getValue("Import-Package").contains("tritonus"))
            .isEqualTo(path.equals(Jars.ORDINARY));
      }
    }
  }

  @Test
  void inAChildClassLoaderTheContextDecides() {
    assertThat(probe("-cp", Jars.TESTS, PROBE, Jars.ALL))
        .contains("active at first: false", "active in the end: true");
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2, ''",
    "-Dprimerate.kernels=vector, kernels: vector",
    "-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2 -Dprimerate.kernels=vector, kernels: vector",
    "-XX:TieredStopAtLevel=1, kernels: plain",
    "-XX:MaxVectorSize=16, kernels: plain",
    "-XX:MaxVectorSize=16 -Dprimerate.kernels=vector, kernels: vector",
    "-Duser.language=de -Duser.country=DE, ''",
    "-Duser.language=tr -Dprimerate.structure=AUTO -Dprimerate.kernels=PLAIN, kernels: plain"
  })
  void underOtherFlags(String flags, String kernels) {
    assertThat(probe(split(VECTOR + flags), "-cp", Jars.path(Jars.ALL, Jars.TESTS), PROBE))
        .contains(kernels);
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_23)
  void underASecurityManager(@TempDir Path folder) throws IOException {
    String classPath = Jars.path(Jars.ALL, Jars.TESTS);
    assertThat(probe(split(VECTOR + "-Djava.security.manager"), "-cp", classPath, PROBE))
        .contains("active at first: true");

    Path policy =
        Files.writeString(
            folder.resolve("policy"),
            "grant { permission java.util.PropertyPermission \"primerate.*\", \"read\"; };");
    Programs.Result refused =
        Programs.run(
            JAVA,
            "-Djava.security.manager",
            "-Djava.security.policy=" + policy,
            "-Dprimerate.ripple=wrong",
            "-cp",
            classPath,
            PROBE);
    assertThat(refused.errors()).contains("primerate.ripple cannot be");
  }

  /** The last bits differ then, but not between two runs. */
  @Test
  void withoutFusedMultiplyAddThePlainKernelsStay() {
    List<Object> program = List.of("-XX:-UseFMA", "-cp", Jars.path(Jars.ALL, Jars.TESTS), PROBE);
    String hashWithout = Programs.run(JAVA, program).succeeded().text().lines().toList().get(2);
    assertThat(Programs.run(JAVA, split(VECTOR), program).succeeded().text())
        .contains(hashWithout, "kernels: plain; the vector kernels need fused");
  }

  @Test
  void asADependencyAndShadedIntoAnApplication(@TempDir Path project) throws IOException {
    String output =
        OutsideProject.build(project, "outside-project.xml", Probe.class, "package exec:exec");
    assertThat(output).contains("active at first: true", hash);
    assertThat(probe("-jar", project.resolve("target/shaded.jar")))
        .contains("active at first: true");
  }
}
