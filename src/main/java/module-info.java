/** Sample-rate conversion for Java Sound and for plain sample arrays. */
@SuppressWarnings("requires-automatic") // tritonus-share and the codecs have no module descriptor
module io.primerate {
  requires transitive java.desktop;
  requires tritonus.share;
  requires static info.picocli;
  requires static org.jspecify;
  requires static concentus;

  exports io.primerate;
  exports io.primerate.file;
  exports io.primerate.sound;

  opens io.primerate.internal.cli to
      info.picocli;

  provides javax.sound.sampled.spi.FormatConversionProvider with
      io.primerate.sound.PrimerateProvider;
  provides javax.sound.sampled.spi.AudioFileWriter with
      io.primerate.sound.PrimerateFileWriter;
}
