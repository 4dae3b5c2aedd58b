/** Primerate with its dependencies inside, as in {@code primerate-all.jar}. */
module io.primerate {
  requires transitive java.desktop;

  exports io.primerate;
  exports io.primerate.sound;

  provides javax.sound.sampled.spi.FormatConversionProvider with
      io.primerate.sound.PrimerateProvider;
}
