package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The command line beside SoX and ffmpeg, from 44.1 kHz stereo to 16 kHz mono and to 48 kHz FLAC.
 */
final class WallTime {
  private static final Path FOLDER = Path.of("target", "wall-time");
  private static final int SHORT_FILES = 1000;
  private static final List<String> PROGRAMS = List.of("SoX", "ffmpeg", "launcher", "java -jar");
  private static final String SOX = "sox %s -r 16k -c 1 %s";
  private static final String FFMPEG = "ffmpeg -nostdin -v error -i %s -ar 16k -ac 1 %s";
  private static final String LAUNCHER = "../primerate convert %s %s -r 16k -c 1";
  private static final String JAR =
      "\"$JAVA_HOME/bin/java\" -jar ../primerate-cli.jar convert %s %s -r 16k -c 1";
  private static final List<String> TO_FLAC =
      List.of(
          "sox long.wav -r 48k out/a.flac",
          "ffmpeg -nostdin -v error -i long.wav -ar 48k out/a.flac",
          "../primerate convert long.wav out/a.flac -r 48k",
          "\"$JAVA_HOME/bin/java\" -jar ../primerate-cli.jar convert long.wav out/a.flac -r 48k");

  private WallTime() {}

  static void report() throws IOException, InterruptedException {
    Files.createDirectories(FOLDER);
    shell(
        "rm -rf in && mkdir in && sox -R -n -r 44100 -c 2 -b 16 long.wav synth 600 pinknoise gain -9");
    shell("ffmpeg -y -v error -i long.wav long.flac long.mp3 && sox long.wav in/0.wav trim 0 5");
    for (int n = 1; n < SHORT_FILES; n++) {
      Files.copy(FOLDER.resolve("in/0.wav"), FOLDER.resolve("in/" + n + ".wav"));
    }
    shell("../primerate --version");

    for (String file : List.of("long.wav", "long.flac", "long.mp3", "in/0.wav")) {
      compare(
          file,
          file.endsWith(".wav") ? 11 : 5,
          List.of(SOX, FFMPEG, LAUNCHER, JAR).stream()
              .map(each -> each.formatted(file, "out/a.wav"))
              .toList());
    }
    compare("to FLAC", 5, TO_FLAC);
    for (int program = 0; program < TO_FLAC.size(); program++) {
      shell("rm -rf out && mkdir out && " + TO_FLAC.get(program));
      print(
          "%-12s%-12s%7.2f MB",
          "to FLAC", PROGRAMS.get(program), Files.size(FOLDER.resolve("out/a.flac")) / 1e6);
    }
    String onAllCores = "ls in | xargs -P" + Runtime.getRuntime().availableProcessors() + " -I{} ";
    compare(
        SHORT_FILES + " files",
        3,
        List.of(
            onAllCores + SOX.formatted("in/{}", "out/{}"),
            onAllCores + FFMPEG.formatted("in/{}", "out/{}"),
            LAUNCHER.formatted("in", "out"),
            JAR.formatted("in", "out")));
    shell("rm -r in out long.*");
  }

  /** The programs take turns, so that a slow spell of the machine meets them all. */
  private static void compare(String job, int runs, List<String> commands)
      throws IOException, InterruptedException {
    double[][] seconds = new double[commands.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int program = 0; program < commands.size(); program++) {
        shell("rm -rf out && mkdir out");
        long start = System.nanoTime();
        shell(commands.get(program));
        seconds[program][run] = (System.nanoTime() - start) / 1e9;
      }
    }
    for (int program = 0; program < commands.size(); program++) {
      Arrays.sort(seconds[program]);
      double median = seconds[program][runs / 2];
      print(
          "%-12s%-12s%7.2f s%7.2f of SoX's",
          job, PROGRAMS.get(program), median, median / seconds[0][runs / 2]);
    }
  }

  private static void shell(String command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(FOLDER.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed:\n" + new String(output));
    }
  }
}
