package io.primerate.it;

import io.primerate.testing.Programs;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;

/** Where the built jars and their neighbours are. */
final class Jars {
  static final String VERSION = System.getProperty("project.version");
  static final Path ALL = Path.of("target", "primerate-all.jar").toAbsolutePath();
  static final Path CLI = ALL.resolveSibling("primerate-cli.jar");
  static final Path LAUNCHER = ALL.resolveSibling("primerate");
  static final Path ORDINARY = ALL.resolveSibling("primerate-" + VERSION + ".jar");
  static final Path TESTS = holding(Probe.class.getName());
  static final Path TRITONUS = holding("org.tritonus.share.TDebug");

  static final String MP3SPI =
      path(
          holding("javazoom.spi.mpeg.sampled.file.MpegAudioFileReader"),
          holding("javazoom.jl.decoder.Decoder"),
          TRITONUS);
  static final String VORBISSPI =
      path(
          holding("javazoom.spi.vorbis.sampled.file.VorbisAudioFileReader"),
          holding("com.jcraft.jorbis.Info"),
          TRITONUS);
  static final String JFLAC = path(holding("org.jflac.FLACDecoder"));
  static final String JAVASOUND_FLAC = path(holding("org.kc7bfi.jflac.FLACDecoder"));
  static final String JAVASOUND_AAC =
      path(
          holding("net.sourceforge.jaad.aac.Decoder"),
          holding("com.tianscar.javasound.sampled.spi.AudioResourceReader"));
  static final String FFSAMPLEDSP = System.getProperty("ffsampledsp.jar");

  private Jars() {}

  static Path holding(String className) {
    try {
      Class<?> type = Class.forName(className, false, Jars.class.getClassLoader());
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String path(Object... entries) {
    return String.join(File.pathSeparator, Programs.words(Arrays.asList(entries)));
  }
}
