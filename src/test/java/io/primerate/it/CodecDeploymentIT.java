package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file API finds its codecs, and gives the same bytes, however the jars are put together. */
class CodecDeploymentIT {
  private static final String PROBE = FileProbe.class.getName();
  private static final String SPEECH = "examples/speech.wav";

  /** Writes WAV and FLAC, and reads every compressed type. */
  private static final List<String> JOBS =
      Stream.concat(
              Stream.of(SPEECH, "WAV", SPEECH, "FLAC"),
              Stream.of("flac", "mp3", "ogg", "oga", "opus")
                  .flatMap(type -> Stream.of("src/test/resources/tone." + type, "WAV")))
          .toList();

  private static final String LIBRARY =
      Jars.path(Jars.holding("io.github.jaredmdobson.concentus.OpusMSDecoder"));

  private static List<String> hashes;

  @BeforeAll
  static void runTheJarWithCodecsAlone() {
    hashes = probe(Jars.CLI);
    assertThat(hashes).hasSize(7).allMatch(line -> line.startsWith("hash"));
  }

  private static List<String> probe(Object... jars) {
    return run("-cp", Jars.path(Jars.path(jars), Jars.TESTS), PROBE);
  }

  private static List<String> run(Object... program) {
    return Programs.run(JAVA, Programs.words(program), JOBS).succeeded().text().lines().toList();
  }

  private static void assertAllButOpusWorks(List<String> lines) {
    assertThat(lines.subList(0, 6)).isEqualTo(hashes.subList(0, 6));
    assertThat(lines.get(6))
        .isEqualTo(
            "NO_CODEC: Ogg Opus needs the codecs of primerate-cli.jar"
                + "; ffmpeg would read it, but is switched off");
  }

  @Test
  void anotherOfOurJarsMayStandBeforeTheOneWithCodecs() {
    assertThat(probe(Jars.ORDINARY, Jars.CLI)).isEqualTo(hashes);
    assertThat(probe(Jars.ALL, Jars.CLI)).isEqualTo(hashes);
  }

  @Test
  void theOrdinaryJarUsesTheLibraryBesideIt() {
    assertThat(probe(Jars.ORDINARY, LIBRARY)).isEqualTo(hashes);
  }

  @Test
  void withoutCodecsTheErrorNamesTheJarThatHasThem() {
    assertAllButOpusWorks(probe(Jars.ORDINARY));
    assertAllButOpusWorks(probe(Jars.ALL));
  }

  @Test
  void opusInWebmWithoutCodecsGoesToFfmpegOrNamesTheJar(@TempDir Path folder) {
    Programs.require("ffmpeg");
    Path webm = folder.resolve("a.webm");
    Programs.run(split("ffmpeg -i src/test/resources/tone.opus -c copy"), webm).succeeded();
    assertThat(
            Programs.run(JAVA, "-cp", Jars.path(Jars.ALL, Jars.TESTS), PROBE, webm, "WAV").text())
        .startsWith("NO_CODEC: Opus in Matroska needs the codecs of primerate-cli.jar; ffmpeg");
    assertThat(Programs.run(JAVA, "-jar", Jars.ALL, "info", webm).succeeded().text())
        .contains("opus", "48000");
  }

  @Test
  void aWavLoadsNoCodec() {
    String loaded =
        Programs.run(
                JAVA,
                split("-verbose:class -cp"),
                Jars.path(Jars.CLI, Jars.TESTS),
                PROBE,
                SPEECH,
                "WAV")
            .succeeded()
            .text();
    assertThat(loaded).contains("WavReader").doesNotContain("io.primerate.internal.shaded");
  }

  @Test
  void anApplicationMayShadeAndRelocateUs(@TempDir Path project) throws IOException {
    OutsideProject.build(project, "relocating-project.xml", FileProbe.class, "package");

    assertThat(relocated(project, "with-libraries")).isEqualTo(hashes);
    assertThat(relocated(project, "with-cli-jar")).isEqualTo(hashes);
    assertAllButOpusWorks(relocated(project, "without-libraries"));
  }

  private static List<String> relocated(Path project, String name) throws IOException {
    Path path = project.resolve("target/" + name + ".jar");
    try (JarFile jar = new JarFile(path.toFile())) {
      assertThat(jar.stream().map(Object::toString))
          .noneMatch(entry -> entry.startsWith("io/primerate") && entry.endsWith(".class"));
    }
    return run("-cp", path, "example.resampler.it.FileProbe");
  }
}
