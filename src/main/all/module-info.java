/**
 * Primerate with its dependencies inside, as in {@code primerate-all.jar} and {@code
 * primerate-cli.jar}.
 */
module io.primerate {
  requires transitive java.desktop;

  exports io.primerate;
  exports io.primerate.file;
  exports io.primerate.sound;

  provides javax.sound.sampled.spi.FormatConversionProvider with
      io.primerate.sound.PrimerateProvider;
  provides javax.sound.sampled.spi.AudioFileWriter with
      io.primerate.sound.PrimerateFileWriter;
}
